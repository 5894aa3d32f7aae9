package org.dcdd.model.uppaal;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dcdd.model.source.Excerpt;
import org.dcdd.model.source.LoadingLimit;
import org.dcdd.model.source.Position;
import org.dcdd.model.source.SourceText;
import org.dcdd.model.source.TokenLimit;

/**
 * An XML element with its position in the file. The parser reads no DTD, so it fetches nothing and expands only XML's
 * own entities. Its positions are inexact, so they are found by scanning the text again.
 */
record XmlElement(
        SourceText source,
        String name,
        int start,
        Map<String, String> attributes,
        List<XmlElement> children,
        StringBuilder content) {
    private static final Pattern ENTITY = Pattern.compile("&(#x|#)?(\\w+);");

    private XmlElement(SourceText source, String name, int start) {
        this(source, name, start, new HashMap<>(), new ArrayList<>(), new StringBuilder());
    }

    static XmlElement parse(SourceText source) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        // These limits vary between Java versions, and later ones count even each "&lt;".
        for (String limit : List.of("maxElementDepth", "maxGeneralEntitySizeLimit", "totalEntitySizeLimit")) {
            factory.setProperty("jdk.xml." + limit, "0");
        }
        try {
            return root(source, factory.createXMLStreamReader(new StringReader(withoutProlog(source.text()))));
        } catch (XMLStreamException e) {
            String message = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
            Position position = e.getLocation() == null
                    ? source.at(0)
                    : source.at(e.getLocation().getLineNumber(), e.getLocation().getColumnNumber());
            throw position.fault("malformed XML: " + message);
        }
    }

    /** Blanks out the XML declaration and the DOCTYPE, which say nothing that matters, and keeps every offset. */
    private static String withoutProlog(String text) {
        int root = nextTag(text, 0);
        return text.substring(0, root).replaceAll("[^\n]", " ") + text.substring(root);
    }

    private static XmlElement root(SourceText source, XMLStreamReader reader) throws XMLStreamException {
        XmlElement document = new XmlElement(source, "", 0);
        Deque<XmlElement> open = new ArrayDeque<>(List.of(document));
        int cursor = 0;
        int elements = 0;
        TokenLimit words = new TokenLimit();
        while (reader.hasNext()) {
            int event = reader.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                XmlElement element = new XmlElement(source, reader.getLocalName(), nextTag(source.text(), cursor));
                cursor = element.start + 1;
                LoadingLimit.XML_ELEMENTS.check(++elements, element.position());
                LoadingLimit.XML_NESTING.check(open.size(), element.position());
                for (int index = 0; index < reader.getAttributeCount(); index++) {
                    element.attributes.put(reader.getAttributeLocalName(index), reader.getAttributeValue(index));
                }
                open.getFirst().children.add(element);
                open.push(element);
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                open.pop();
            } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                XmlElement owner = open.getFirst();
                String characters = reader.getText();
                words.add(new Excerpt(characters, index -> owner.position()));
                owner.content.append(characters);
            } else if (event == XMLStreamConstants.ENTITY_REFERENCE) {
                throw new XMLStreamException(
                        "the entity '" + reader.getLocalName() + "' is not one of XML's own", reader.getLocation());
            }
        }
        return document.children.get(0);
    }

    /** The offset of the next start tag, or the length of the text. */
    private static int nextTag(String text, int from) {
        int at = text.indexOf('<', from);
        while (at >= 0 && at + 1 < text.length() && "!?/".indexOf(text.charAt(at + 1)) >= 0) {
            String end = text.startsWith("<!--", at) ? "-->" : text.startsWith("<![CDATA[", at) ? "]]>" : ">";
            at = text.indexOf('<', after(text, end, at));
        }
        return at < 0 ? text.length() : at;
    }

    private static int after(String text, String end, int from) {
        int found = text.indexOf(end, from);
        return found < 0 ? text.length() : found + end.length();
    }

    Position position() {
        return source.at(start);
    }

    String attribute(String key) {
        return attributes.getOrDefault(key, "");
    }

    List<XmlElement> children(String wanted) {
        return children.stream().filter(child -> child.name.equals(wanted)).toList();
    }

    List<XmlElement> grandchildren(String parent, String wanted) {
        return children(parent).stream()
                .flatMap(child -> child.children(wanted).stream())
                .toList();
    }

    XmlElement child(String wanted) {
        return children(wanted).stream()
                .findFirst()
                .orElseThrow(() -> position().fault("this <" + name + "> needs a <" + wanted + "> element"));
    }

    /** The text inside, with entities and CDATA resolved. Its positions are the file's own. */
    Excerpt text(String context) {
        int[] offsets = offsets();
        return new Excerpt(plainText(), index -> new Position(source, offsets[index], context));
    }

    /** The text with spaces and line ends normalised again, as character references escape that. Indices are kept. */
    String plainText() {
        char[] plain = new char[content.length()];
        for (int index = plain.length - 1; index >= 0; index--) {
            plain[index] = SourceText.plainSpace(content.charAt(index));
            if (plain[index] == '\r') {
                plain[index] = index + 1 < plain.length && content.charAt(index + 1) == '\n' ? ' ' : '\n';
            }
        }
        return new String(plain);
    }

    private int[] offsets() {
        String raw = source.text();
        int[] offsets = new int[content.length() + 1];
        Matcher entity = ENTITY.matcher(raw);
        int at = after(raw, ">", start);
        boolean verbatim = false;
        int index = 0;
        while (index < content.length() && at < raw.length()) {
            if (raw.startsWith(verbatim ? "]]>" : "<![CDATA[", at)) {
                at += verbatim ? "]]>".length() : "<![CDATA[".length();
                verbatim = !verbatim;
            } else if (!verbatim && raw.charAt(at) == '<') {
                at = after(raw, raw.startsWith("<!--", at) ? "-->" : ">", at);
            } else if (!verbatim
                    && raw.charAt(at) == '&'
                    && entity.region(at, raw.length()).lookingAt()) {
                int width = Character.charCount(content.codePointAt(index));
                Arrays.fill(offsets, index, index + width, at);
                index += width;
                at = entity.end();
            } else {
                offsets[index++] = at++;
            }
        }
        Arrays.fill(offsets, index, offsets.length, at);
        return offsets;
    }
}
