<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE nta PUBLIC "-//Uppaal Team//DTD Flat System 1.6//EN" "flat-1_6.dtd">
<nta>
<declaration><![CDATA[const int N = 2; typedef int[0, N - 1] id_t;
typedef struct { int a; bool b[N]; } pair_t; pair_t pair = {1, {true, false}};
chan c[N]; urgent broadcast chan all; clock x[N]; int n; double d;
bool below(const pair_t &p, int k) { for (i : id_t) if (p.b[i] && k < p.a) return true; return false; }]]></declaration>
<template><name x="5">T</name><parameter>const id_t id, int &amp;v</parameter>
<declaration>clock t; /* own */ void bump() { v = (v + 1) % 3; }</declaration>
<location id="id0"><name>a</name><label kind="invariant">t &lt;= 5 &amp;&amp; x[id]' == (n &gt; 0)</label></location>
<location id="id1"><urgent/><label kind="exponentialrate">1:2</label></location>
<location id="id2"><name>c2</name><committed/><label kind="comments">caf&#233;</label></location>
<branchpoint id="id3"/>
<init ref="id0"/>
<transition><source ref="id0"/><target ref="id3"/><label kind="select">k : id_t</label>
<label kind="guard">below(pair, k) <!-- why --> and t - x[k] &gt; 1</label><label kind="synchronisation">c[k]!</label></transition>
<transition><source ref="id3"/><target ref="id1"/><label kind="assignment">bump(), t = 0</label><label kind="probability">2</label></transition>
<transition><source ref="id3"/><target ref="id2"/><nail x="1" y="2"/></transition>
<transition controllable="false"><source ref="id1"/><target ref="id0"/><label kind="synchronisation">all!</label></transition>
<transition><source ref="id2"/><target ref="id0"/><label kind="synchronisation">c[n]?</label><label kind="assignment">pair.b[id] = !pair.b[n], d = 1.5</label></transition>
</template>
<lsc><name>Chart</name></lsc>
<instantiation>S = Chart();</instantiation>
<system>P(const id_t i) = T(i, n);
system P;</system>
<queries><option key="--search-order" value="1"/>
<query><formula>A[] forall (i : id_t) P(i).a imply P(i).t &lt;= 5</formula><comment/></query>
<query><formula/></query>
<query><formula>sup{P(0)._id1}: n, x[1]</formula></query>
</queries>
</nta>
