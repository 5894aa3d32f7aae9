package org.dcdd.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A template as its author drew and labelled it, for display only. The component names are keys in reports.
 *
 * @param nodes the locations in their order, and then the branchpoints
 * @param arcs the arrows in the order of the file, including those whose guards can never hold
 */
public record Drawing(String template, List<Node> nodes, List<Arc> arcs) {
    /** A location or a branchpoint. Its layout has at most one point. */
    public record Node(String name, Layout look) {}

    /** An arrow between two nodes. The points of its layout are its bends. */
    public record Arc(int source, int target, int line, Layout look) {
        /** The text of the arrow's labels of one kind; empty if it has none. */
        public String text(Kind kind) {
            return look.labels().stream()
                    .filter(label -> label.kind() == kind)
                    .map(Label::text)
                    .collect(Collectors.joining(", "));
        }
    }

    /** The coordinates and labels of a node or an arrow. Only the XML format has coordinates. */
    public record Layout(List<Point> points, List<Label> labels) {
        public static final Layout NONE = new Layout(List.of(), List.of());

        /** A layout without coordinates. Its labels are ordered by kind, and blank ones are left out. */
        public static Layout of(Map<Kind, String> texts) {
            List<Label> labels = new ArrayList<>();
            new TreeMap<>(texts).forEach((kind, text) -> labels.add(new Label(kind, text.strip(), null)));
            labels.removeIf(label -> label.text().isEmpty());
            return new Layout(List.of(), List.copyOf(labels));
        }
    }

    /**
     * The text beside a node or an arrow.
     *
     * @param at the top left corner of the text
     */
    public record Label(Kind kind, String text, @Nullable Point at) {}

    /** A point in the drawing, whose y axis points down. */
    public record Point(int x, int y) {}

    /** The role of a label. */
    public enum Kind {
        NAME,
        INVARIANT,
        SELECT,
        GUARD,
        SYNC,
        UPDATE
    }
}
