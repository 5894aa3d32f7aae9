package org.dcdd.runtime.engine;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.dcdd.runtime.option.CommonOptions;
import org.dcdd.runtime.option.DiagramOptions;
import org.dcdd.runtime.option.InvalidRequestException;
import org.dcdd.runtime.option.JobOption;
import org.dcdd.runtime.option.JobOptions;
import org.dcdd.runtime.option.TraceKind;
import org.dcdd.runtime.option.ValueSyntax;
import org.dcdd.runtime.worker.Topology;
import org.dcdd.runtime.worker.WorkerHost;

/** The installed engines, and the table of all job options that follows from them. The first engine leads the
 * portfolio that {@code --engine auto} runs.
 */
public final class EngineRegistry {
    private static final String AUTO = "auto";

    private final List<EngineProvider> engines;
    private final JobOption<String> engineOption;

    public EngineRegistry(EngineProvider... providers) {
        engines = List.of(providers);
        List<String> names = Stream.concat(Stream.of(AUTO), engines.stream().map(engine -> engine.name))
                .toList();
        engineOption = JobOption.of(
                        "engine",
                        ValueSyntax.oneOf(names, name -> name),
                        "How to search. With auto, several engines share the time for a hard query.")
                .withDefault(AUTO)
                .inherited();
    }

    public List<EngineProvider> engines() {
        return engines;
    }

    /** The engine that the options name, or the one that leads the portfolio. */
    public EngineProvider engineOf(JobOptions options) {
        return named(options.get(engineOption)).orElse(engines.get(0));
    }

    /**
     * The engines whose portfolio methods work beside {@link #engineOf}. There are none if the options name an engine,
     * give an option of the leading engine's own, or ask for a cross-check, which needs the others as checkers.
     */
    public List<EngineProvider> helpersOf(JobOptions options) {
        boolean selectsOne = !options.get(engineOption).equals(AUTO)
                || options.get(CommonOptions.CROSS_CHECK)
                || engines.get(0).options.stream()
                        .anyMatch(option -> options.find(option).isPresent());
        return engines.stream()
                .filter(engine -> !selectsOne && inability(engine, options).isEmpty())
                .toList();
    }

    public Optional<EngineProvider> named(String name) {
        return engines.stream().filter(engine -> engine.name.equals(name)).findFirst();
    }

    /** Every option that a job may give, each once. */
    public List<JobOption<?>> options() {
        Map<String, JobOption<?>> byName = new LinkedHashMap<>();
        CommonOptions.ALL.toList().forEach(option -> byName.put(option.name(), option));
        byName.put(engineOption.name(), engineOption);
        engines.forEach(engine -> engine.options.forEach(option -> byName.put(option.name(), option)));
        return List.copyOf(byName.values());
    }

    /** The names of the engines that list an option as their own. It is empty for an option of all engines. */
    public List<String> enginesListing(JobOption<?> option) {
        return engines.stream()
                .filter(engine ->
                        engine.options.stream().anyMatch(own -> own.name().equals(option.name())))
                .map(engine -> engine.name)
                .toList();
    }

    /** @throws InvalidRequestException if an option is unknown, has a value that it cannot have, or does not suit the engine */
    public JobOptions validate(Map<String, String> given) {
        JobOptions options = new JobOptions(given);
        List<JobOption<?>> used = options().stream()
                .filter(option -> options.find(option).isPresent())
                .toList();
        Set<String> unknown = new TreeSet<>(given.keySet());
        used.forEach(option -> unknown.remove(option.name()));
        if (!unknown.isEmpty()) {
            throw new InvalidRequestException("there is no option " + String.join(" or ", unknown));
        }
        EngineProvider engine = engineOf(options);
        for (JobOption<?> option : used) {
            List<String> owners = enginesListing(option);
            if (!owners.isEmpty() && !owners.contains(engine.name)) {
                throw new InvalidRequestException("--" + option.name() + " is for --engine "
                        + ValueSyntax.either(owners) + ", and means nothing to --engine " + engine.name);
            }
        }
        inability(engine, options).ifPresent(what -> {
            throw new InvalidRequestException(
                    "--engine " + engine.name + " cannot " + what + "use --engine " + engines.get(0).name);
        });
        return options;
    }

    /** What the options ask for and the engine cannot do, as the middle of a message. */
    private static Optional<String> inability(EngineProvider engine, JobOptions options) {
        Set<Capability> capabilities = engine.capabilities;
        TraceKind trace = options.get(CommonOptions.TRACE);
        boolean hasShortest = capabilities.contains(Capability.SHORTEST_TRACES);
        if ((trace == TraceKind.FASTEST && !capabilities.contains(Capability.FASTEST_TRACES))
                || (trace == TraceKind.SHORTEST && !hasShortest)) {
            return Optional.of("give --trace " + ValueSyntax.spelling(trace) + "; ask for some"
                    + (hasShortest ? " or shortest" : "") + ", or ");
        }
        return options.find(CommonOptions.SYMMETRY)
                .filter(on -> !capabilities.contains(on ? Capability.WITH_SYMMETRY : Capability.WITHOUT_SYMMETRY))
                .map(on -> "work with --symmetry " + (on ? "on; " : "off; "));
    }

    /**
     * @param byDefault may be {@link Topology#AUTOMATIC}
     * @throws InvalidRequestException if the job asks for larger groups than there are members
     */
    public int groupSize(JobOptions options, int members, int byDefault) {
        int size = options.find(DiagramOptions.GROUP_SIZE).orElse(byDefault);
        if (size > members && options.find(DiagramOptions.GROUP_SIZE).isPresent()) {
            throw new InvalidRequestException("the group size is " + size + ", but the cluster has only " + members
                    + (members == 1 ? " member" : " members"));
        }
        return engineOf(options).capabilities.contains(Capability.ONE_DIAGRAM) ? members : size;
    }

    /** Makes the workers that the searches of a job ask a member for. */
    public WorkerHost.Factory workersFor(JobInput job) {
        return (engine, context, spec) -> named(engine).orElseThrow().newWorker(job, context, spec);
    }
}
