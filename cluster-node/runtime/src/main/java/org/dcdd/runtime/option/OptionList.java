package org.dcdd.runtime.option;

import java.util.ArrayList;
import java.util.List;

/** Collects options as they are declared, so that a new one needs no second entry anywhere. */
public final class OptionList {
    private final List<JobOption<?>> options = new ArrayList<>();

    /** Starts with options that are declared elsewhere. */
    public OptionList(JobOption<?>... shared) {
        options.addAll(List.of(shared));
    }

    public <T> JobOption<T> declare(JobOption<T> option) {
        options.add(option);
        return option;
    }

    public List<JobOption<?>> toList() {
        return List.copyOf(options);
    }
}
