package org.dcdd.model.uppaal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.dcdd.model.Drawing;

/** Reads the coordinates and label texts of a location or an edge. A faulty coordinate counts as none. */
final class XmlLayout {
    private static final Pattern COORDINATE = Pattern.compile("-?\\d{1,7}");
    private static final Map<String, Drawing.Kind> KINDS = Map.ofEntries(
            Map.entry("invariant", Drawing.Kind.INVARIANT),
            Map.entry("select", Drawing.Kind.SELECT),
            Map.entry("guard", Drawing.Kind.GUARD),
            Map.entry("synchronisation", Drawing.Kind.SYNC),
            Map.entry("assignment", Drawing.Kind.UPDATE));

    private XmlLayout() {}

    static Drawing.Layout of(XmlElement owner) {
        List<Drawing.Label> labels = new ArrayList<>();
        for (XmlElement child : owner.children()) {
            Drawing.Kind kind = child.name().equals("name") ? Drawing.Kind.NAME : KINDS.get(child.attribute("kind"));
            String text = CommentScanner.blanked(child.plainText()).strip();
            if (kind != null && !text.isEmpty()) {
                labels.add(new Drawing.Label(kind, text, pointOf(child).orElse(null)));
            }
        }
        List<XmlElement> placed = owner.name().equals("transition") ? owner.children("nail") : List.of(owner);
        return new Drawing.Layout(
                placed.stream().flatMap(element -> pointOf(element).stream()).toList(), List.copyOf(labels));
    }

    private static Optional<Drawing.Point> pointOf(XmlElement element) {
        String x = element.attribute("x");
        String y = element.attribute("y");
        return COORDINATE.matcher(x).matches() && COORDINATE.matcher(y).matches()
                ? Optional.of(new Drawing.Point(Integer.parseInt(x), Integer.parseInt(y)))
                : Optional.empty();
    }
}
