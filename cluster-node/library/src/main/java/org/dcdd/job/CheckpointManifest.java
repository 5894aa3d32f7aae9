package org.dcdd.job;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dcdd.api.Job;
import org.dcdd.api.QueryResult;
import org.dcdd.api.Source;
import org.dcdd.api.TimedTrace;
import org.dcdd.api.codec.Cbor;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.runtime.checkpoint.ResumeState;
import org.dcdd.runtime.engine.EngineProvider;
import org.dcdd.runtime.option.InvalidRequestException;
import org.dcdd.runtime.option.JobOptions;
import org.jspecify.annotations.Nullable;

/**
 * The first record of a checkpoint. Its components, and theirs, are stored by name, so none may be renamed.
 *
 * @param version the format version of this record and of those that follow it
 * @param job the job, without the options that a resumed run does not inherit
 * @param bookmark the open queries and the saved search
 */
public record CheckpointManifest(int version, Job job, List<Answered> answered, ResumeState bookmark) {
    public static final int VERSION = 1;

    /** The result of the query with this index. */
    public record Answered(int query, QueryResult result) {}

    /** Reads only the version, which manifests of every version have. */
    private record Versioned(int version) {}

    static CheckpointManifest of(Job job, List<Answered> answered, ResumeState bookmark) {
        Map<String, String> options = new HashMap<>(job.options());
        Engines.REGISTRY.options().stream()
                .filter(option -> !option.inheritedOnResume())
                .forEach(option -> options.remove(option.name()));
        return new CheckpointManifest(
                VERSION,
                new Job(job.model(), job.explores(), job.queryFile(), job.formulas(), job.labels(), options),
                answered,
                bookmark);
    }

    byte[] encode() {
        try {
            return Cbor.MAPPER.writeValueAsBytes(this);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * @throws MalformedDataException if the record is not a manifest
     * @throws InvalidRequestException if the manifest has another format version
     */
    public static CheckpointManifest decode(byte[] record) {
        try {
            Versioned versioned = Cbor.MAPPER.readValue(record, Versioned.class);
            requireWhole(versioned);
            if (versioned.version() != VERSION) {
                throw new InvalidRequestException("the checkpoint has the format version " + versioned.version()
                        + ", and this release reads only version " + VERSION);
            }
            CheckpointManifest manifest = Cbor.MAPPER.readValue(record, CheckpointManifest.class);
            requireWhole(manifest);
            return manifest;
        } catch (IOException | IllegalArgumentException unreadable) {
            throw new MalformedDataException("a manifest that cannot be read");
        }
    }

    /** Checks recursively that no required component is missing, since Jackson leaves those null. */
    private static void requireWhole(@Nullable Object value) {
        MalformedDataException.require(value != null, "a manifest with a part missing");
        if (value instanceof TimedTrace trace) {
            requireWhole(trace.start());
            requireWhole(trace.ending());
            requireWhole(trace.changes());
        } else if (value instanceof Collection<?> items) {
            items.forEach(CheckpointManifest::requireWhole);
        } else if (value instanceof Map<?, ?> entries) {
            requireWhole(entries.values());
        } else if (value instanceof Record record && !(value instanceof Versioned)) {
            for (RecordComponent component : record.getClass().getRecordComponents()) {
                Object part = valueOf(component, record);
                if (part != null || !component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
                    requireWhole(part);
                }
            }
        }
    }

    private static @Nullable Object valueOf(RecordComponent component, Record record) {
        try {
            return component.getAccessor().invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a manifest's records must be public", e);
        }
    }

    /** Tells whether every query has its result. */
    public boolean finished() {
        return bookmark.open().isEmpty();
    }

    public Optional<QueryResult> resultOf(int query) {
        return answered.stream()
                .filter(answer -> answer.query() == query)
                .map(Answered::result)
                .findFirst();
    }

    /**
     * Checks that a job can resume from this checkpoint.
     *
     * @throws InvalidRequestException if it cannot
     * @throws MalformedDataException if the manifest does not list each of its job's queries exactly once
     */
    public void requireFitFor(LoadedJob loaded) {
        Job other = loaded.job();
        if (!(same(job.model(), other.model())
                && same(job.queryFile(), other.queryFile())
                && job.explores() == other.explores()
                && job.formulas().equals(other.formulas())
                && job.labels().equals(other.labels()))) {
            throw new InvalidRequestException("the checkpoint is of another model or other queries");
        }
        IntStream open = bookmark.open().stream().mapToInt(ResumeState.OpenQuery::query);
        IntStream listed = IntStream.concat(answered.stream().mapToInt(Answered::query), open);
        int[] all = IntStream.range(0, loaded.queries().size()).toArray();
        MalformedDataException.require(Arrays.equals(listed.sorted().toArray(), all), "other queries than its job has");
        ResumeState.SavedSearch search = bookmark.search();
        if (search != null) {
            JobOptions saved = Engines.REGISTRY.validate(job.options());
            EngineProvider engine = Engines.REGISTRY.engineOf(saved);
            if (!engine.equals(loaded.engine())) {
                throw new InvalidRequestException(
                        "the checkpoint holds a search of --engine " + engine.name + ", and goes on only with that");
            }
            engine.requireResumable(search, saved, loaded.input());
        }
    }

    private static boolean same(@Nullable Source one, @Nullable Source other) {
        return (one == null || other == null)
                ? (one == null && other == null)
                : Arrays.equals(one.bytes(), other.bytes());
    }
}
