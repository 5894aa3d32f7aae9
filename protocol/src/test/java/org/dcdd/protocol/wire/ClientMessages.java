package org.dcdd.protocol.wire;

import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import akka.serialization.Serialization;
import akka.serialization.SerializationExtension;
import akka.serialization.Serializer;
import akka.serialization.Serializers;
import com.typesafe.config.ConfigFactory;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.dcdd.api.Job;
import org.dcdd.api.QueryResult;
import org.dcdd.api.Source;
import org.dcdd.api.Statistics;
import org.dcdd.api.TimedTrace;
import org.dcdd.protocol.JobStatus;
import org.dcdd.protocol.MemberStatus;
import org.dcdd.protocol.Reply;
import org.dcdd.protocol.Request;
import org.dcdd.protocol.Zone;

/**
 * Samples of every message that a client sends or receives, and their encodings. The samples use every field and every
 * enum constant. They must not change, because a release has recorded them in this order; new ones go at the end.
 */
final class ClientMessages implements AutoCloseable {
    static final long CALL = 7;

    /** Stands for Akka's serializer in the recording of a request or reply, which travels inside frames. */
    static final String ENVELOPE = "envelope";

    private static final BigInteger HUGE = BigInteger.TEN.pow(30);
    private static final byte[] BYTES = {0, -1, 42};
    private static final Statistics.Share SHARE = new Statistics.Share("a:1", 1, 2, 3, 4, 5, 6, 7, 8, 0.25);

    /** With a node's serialization settings, but without a socket. */
    private final ActorSystem<Void> system = ActorSystem.create(
            Behaviors.empty(),
            "dcdd",
            ConfigFactory.load(ConfigFactory.parseString("akka.actor.provider = local")
                    .withFallback(ConfigFactory.parseResources(getClass(), "/dcdd/client.conf"))));

    private final Serialization serialization = SerializationExtension.get(system);

    /** One line of a file of recordings. */
    record Recording(String serializer, String manifest, String base64) {
        static Recording parse(String line) {
            String[] fields = line.split("\t");
            return new Recording(fields[0], fields[1], fields[2]);
        }

        byte[] bytes() {
            return Base64.getDecoder().decode(base64);
        }

        @Override
        public String toString() {
            return String.join("\t", serializer, manifest, base64);
        }
    }

    Recording record(Object message) {
        Base64.Encoder base64 = Base64.getEncoder();
        if (message instanceof CborMessage) {
            Serializer serializer = serialization.findSerializerFor(message);
            return new Recording(
                    String.valueOf(serializer.identifier()),
                    Serializers.manifestFor(serializer, message),
                    base64.encodeToString(serialization.serialize(message).get()));
        }
        return new Recording(
                ENVELOPE, message.getClass().getName(), base64.encodeToString(Envelope.seal(CALL, message)));
    }

    Object read(Recording recording) {
        if (recording.serializer().equals(ENVELOPE)) {
            Envelope envelope = Envelope.of(recording.bytes());
            return recording.manifest().startsWith(Request.class.getName())
                    ? envelope.open(Request.class)
                    : envelope.open(Reply.class);
        }
        return serialization
                .deserialize(recording.bytes(), Integer.parseInt(recording.serializer()), recording.manifest())
                .get();
    }

    List<Object> samples() {
        ActorRefResolver actors = ActorRefResolver.get(system);
        List<Object> samples = new ArrayList<>(List.of(
                new Hello(Hello.VERSION, actors.resolveActorRef("akka://dcdd/system/dcdd-client-1")),
                new ToClient.Welcome(actors.resolveActorRef("akka://dcdd/user/session")),
                new ToClient.Rejected("another version"),
                new ToSession.Goodbye()));
        for (String purpose : List.of("PIECE", "LAST_PIECE", "RECEIPT", "PROBE", "GAP")) {
            samples.add(new Frame(1L << 40, 2, 3, 4, 5, Frame.Purpose.valueOf(purpose), 6, BYTES));
        }
        samples.addAll(requests());
        samples.addAll(replies());
        return samples;
    }

    private static List<Request> requests() {
        Source model = Source.of("lamp.xta", "clock x; // ≤");
        Job job = new Job(
                model,
                false,
                Source.of("lamp.q", "E<> x > 1"),
                List.of("A[] true"),
                List.of("a,b"),
                Map.of("trace", "some"));
        List<Zone.Keyed> zones = List.of(Zone.all(2)
                .between(1, 3, 4)
                .and(new Zone.Constraint(1, 2, -5, true))
                .at("on"));
        return List.of(
                new Request.Submit(job),
                new Request.SubmitKept(Job.explore(model)),
                new Request.Kept(1, BYTES),
                new Request.Cancel(2),
                new Request.GetStatus(),
                new Request.OpenStore(3),
                new Request.TestZones(4, zones),
                new Request.AddZones(5, zones),
                new Request.Collect(6),
                new Request.MeasureStore(7),
                new Request.CloseStore(8));
    }

    private static List<Reply> replies() {
        MemberStatus member =
                new MemberStatus("a:1", true, 2, 3, 4, List.of(new MemberStatus.Holding("job", 5, 6, 7, 8)));
        QueryResult bare = new QueryResult(
                "E<> true",
                "",
                QueryResult.Verdict.UNKNOWN,
                "stopped",
                List.of(),
                null,
                null,
                null,
                null,
                statistics(null));
        return List.of(
                new Reply.Queued(1, 2),
                new Reply.Progress(1, HUGE, 3, 4, 5),
                new Reply.Answered(1, 2, List.of(bare)),
                new Reply.Keep(1, Reply.Keep.Action.READ, new byte[0]),
                new Reply.Keep(1, Reply.Keep.Action.WRITE, BYTES),
                new Reply.Keep(1, Reply.Keep.Action.COMMIT, new byte[0]),
                new Reply.Finished(
                        1,
                        List.of(
                                result(QueryResult.Verdict.SATISFIED, TimedTrace.Ending.REACHED),
                                result(QueryResult.Verdict.VIOLATED, TimedTrace.Ending.CYCLE),
                                result(QueryResult.Verdict.ERROR, TimedTrace.Ending.FAULT),
                                result(QueryResult.Verdict.UNKNOWN, TimedTrace.Ending.WAITS_FOR_EVER),
                                result(QueryResult.Verdict.UNSUPPORTED, TimedTrace.Ending.TIME_LOCK)),
                        List.of("a warning")),
                new Reply.Status(List.of(member), List.of("b:2"), List.of(new JobStatus(1, "lamp.xta", true, HUGE, 2))),
                new Reply.StoreOpened(1),
                new Reply.Covered(List.of(true, false)),
                new Reply.StoreStatistics(1, 2, 3, List.of(SHARE)),
                new Reply.Done(),
                new Reply.Refused("no such store"),
                new Reply.Lost("a member has gone"));
    }

    private static QueryResult result(QueryResult.Verdict verdict, TimedTrace.Ending ending) {
        QueryResult.Limit three = new QueryResult.Limit(3L, true);
        QueryResult.Limit unbounded = new QueryResult.Limit(null, false);
        TimedTrace.Edge edge = new TimedTrace.Edge("P", "off", "on", 4, "press?", "i = 1", List.of(0, 2));
        TimedTrace trace = new TimedTrace(
                state("off", 0, "0"),
                List.of(
                        new TimedTrace.Action("7/2", List.of(edge), state("on", -1, "0")),
                        new TimedTrace.Action("1/3", List.of(), state("on", -1, "1/3"))),
                ending,
                ending == TimedTrace.Ending.CYCLE ? 1 : -1);
        return new QueryResult(
                "bounds: x",
                "a comment",
                verdict,
                "a reason",
                List.of(new QueryResult.Values("x", unbounded, three, List.of(new QueryResult.Span(three, unbounded)))),
                trace,
                three,
                new QueryResult.Unused(
                        List.of(new QueryResult.Unused.Location("P", "dim", 5)),
                        List.of(new QueryResult.Unused.Edge("P", "on", "dim", 6))),
                new QueryResult.CrossCheck("backward", verdict, "a remark", true),
                statistics(new Statistics.Symmetry(List.of(new Statistics.Identities("P", 3)), "an obstacle")));
    }

    private static TimedTrace.Snapshot state(String location, int variable, String clock) {
        return new TimedTrace.Snapshot(Map.of("P", location), Map.of("n", variable), Map.of("x", clock));
    }

    private static Statistics statistics(Statistics.Symmetry symmetry) {
        List<Statistics.Type> types = List.of(new Statistics.Type("x - y", 9, 10));
        return new Statistics("zones", "cdd", HUGE, 1, 2, 3, 4, 5, 6, 1.5, 8, List.of(SHARE), types, symmetry);
    }

    @Override
    public void close() {
        system.terminate();
    }
}
