package org.dcdd.cli;

import java.util.HashMap;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Flags that come from a table and not from annotations. Their values are passed on as text. */
final class GeneratedFlags {
    private final Map<String, OptionSpec> flags = new HashMap<>();

    /** @param label stands for the value in the help; a flag without one takes no value, and then means "on" */
    void add(CommandLine.Model.CommandSpec command, String name, String label, String help) {
        OptionSpec flag = OptionSpec.builder("--" + name)
                .type(label.isEmpty() ? boolean.class : String.class)
                .paramLabel(label)
                .description(help.replace("%", "%%"))
                .build();
        command.addOption(flag);
        flags.put(name, flag);
    }

    Map<String, String> given() {
        Map<String, String> given = new HashMap<>();
        flags.forEach((name, flag) -> {
            Object value = flag.getValue();
            if (value instanceof String text) {
                given.put(name, text);
            } else if (Boolean.TRUE.equals(value)) {
                given.put(name, "on");
            }
        });
        return given;
    }
}
