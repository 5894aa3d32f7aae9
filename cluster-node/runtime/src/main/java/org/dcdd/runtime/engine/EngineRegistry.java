package org.dcdd.runtime.engine;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.dcdd.runtime.option.CommonOptions;
import org.dcdd.runtime.option.DiagramOptions;
import org.dcdd.runtime.option.InvalidRequestException;
import org.dcdd.runtime.option.JobOption;
import org.dcdd.runtime.option.JobOptions;
import org.dcdd.runtime.option.TraceKind;
import org.dcdd.runtime.option.ValueSyntax;
import org.dcdd.runtime.worker.WorkerHost;

/** The installed engines, and the table of all job options that follows from them. The first engine is the default. */
public final class EngineRegistry {
    private final List<EngineProvider> engines;
    private final JobOption<EngineProvider> engineOption;

    public EngineRegistry(EngineProvider... providers) {
        engines = List.of(providers);
        engineOption = JobOption.of("engine", ValueSyntax.oneOf(engines, EngineProvider::name), "How to search.")
                .withDefault(engines.get(0).name())
                .inherited();
    }

    public List<EngineProvider> engines() {
        return engines;
    }

    public EngineProvider engineOf(JobOptions options) {
        return options.get(engineOption);
    }

    public Optional<EngineProvider> named(String name) {
        return engineOption.syntax().parser().apply(name);
    }

    /** Every option that a job may give, each once. */
    public List<JobOption<?>> options() {
        Map<String, JobOption<?>> byName = new LinkedHashMap<>();
        CommonOptions.ALL.toList().forEach(option -> byName.put(option.name(), option));
        byName.put(engineOption.name(), engineOption);
        engines.forEach(engine -> engine.options().forEach(option -> byName.put(option.name(), option)));
        return List.copyOf(byName.values());
    }

    /** The names of the engines that list an option as their own. It is empty for an option of all engines. */
    public List<String> enginesListing(JobOption<?> option) {
        return engines.stream()
                .filter(engine ->
                        engine.options().stream().anyMatch(own -> own.name().equals(option.name())))
                .map(EngineProvider::name)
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
            if (!owners.isEmpty() && !owners.contains(engine.name())) {
                throw new InvalidRequestException("--" + option.name() + " is for --engine "
                        + ValueSyntax.either(owners) + ", and means nothing to --engine " + engine.name());
            }
        }
        requireCapabilities(engine, options);
        return options;
    }

    private void requireCapabilities(EngineProvider engine, JobOptions options) {
        String lead = "--engine " + engine.name() + " cannot ";
        String remedy = "use --engine " + engines.get(0).name();
        if (options.get(CommonOptions.TRACE) == TraceKind.FASTEST
                && !engine.capabilities().contains(Capability.FASTEST_TRACES)) {
            throw new InvalidRequestException(lead + "give --trace fastest; ask for some or shortest, or " + remedy);
        }
        options.find(CommonOptions.SYMMETRY).ifPresent(on -> {
            if (!engine.capabilities().contains(on ? Capability.WITH_SYMMETRY : Capability.WITHOUT_SYMMETRY)) {
                throw new InvalidRequestException(lead + "work with --symmetry " + (on ? "on; " : "off; ") + remedy);
            }
        });
    }

    /** @throws InvalidRequestException if the job asks for larger groups than there are members */
    public int groupSize(JobOptions options, int members, int byDefault) {
        int size = options.find(DiagramOptions.GROUP_SIZE).orElse(Math.min(byDefault, members));
        if (size > members) {
            throw new InvalidRequestException("the group size is " + size + ", but the cluster has only " + members
                    + (members == 1 ? " member" : " members"));
        }
        return engineOf(options).capabilities().contains(Capability.ONE_DIAGRAM) ? members : size;
    }

    /** Makes the workers that the searches of a job ask a member for. */
    public WorkerHost.Factory workersFor(JobInput job) {
        return (engine, context, spec) -> named(engine).orElseThrow().newWorker(job, context, spec);
    }
}
