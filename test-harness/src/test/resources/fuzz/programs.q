E<> done and P.u and v[0] < 0
A[] either imply x[0] - y <= v[i]
ready --> P.t or done
E[] forall (k : int[0, 1]) x[k] < 9
sup{ready}: y, v[1]
