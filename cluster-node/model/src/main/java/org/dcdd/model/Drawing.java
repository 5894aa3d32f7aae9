package org.dcdd.model;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A template as its author drew and labelled it. It is for display, and means nothing to a search.
 *
 * @param nodes the locations in their order, and then the branchpoints
 * @param arcs in the order of the file, also those whose guards can never hold
 */
public record Drawing(String template, List<Node> nodes, List<Arc> arcs) {
    /** A location or a branchpoint. Its look has at most one point. */
    public record Node(String name, Layout look) {}

    /** An arrow between two nodes. The points of its look are where it bends. */
    public record Arc(int source, int target, int line, Layout look) {
        /** Empty if it has no such label. */
        public String text(Kind kind) {
            return look.labels().stream()
                    .filter(label -> label.kind() == kind)
                    .map(Label::text)
                    .collect(Collectors.joining(", "));
        }
    }

    /** Only the XML format has points. */
    public record Layout(List<Point> points, List<Label> labels) {
        public static final Layout NONE = new Layout(List.of(), List.of());

        /** Labels without places, in the order of their kinds. Blank ones are left out. */
        public static Layout of(Map<Kind, String> texts) {
            return new Layout(
                    List.of(),
                    new TreeMap<>(texts)
                            .entrySet().stream()
                                    .filter(text -> !text.getValue().isBlank())
                                    .map(text -> new Label(
                                            text.getKey(), text.getValue().strip(), null))
                                    .toList());
        }
    }

    /** @param at its top left corner */
    public record Label(Kind kind, String text, @Nullable Point at) {}

    /** The y axis points down. */
    public record Point(int x, int y) {}

    /** What a label says. */
    public enum Kind {
        NAME,
        INVARIANT,
        SELECT,
        GUARD,
        SYNC,
        UPDATE
    }
}
