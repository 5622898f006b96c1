package dev.quintet.hlr.keyfile;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** One XML file of a workbook, read in bounded memory and without DTDs. */
final class XmlPart {
    static final String DAMAGED = "The workbook is damaged. Save it again, as .xlsx or CSV.";

    private static final int MAX_TOKEN_SIZE = 1 << 20;
    private static final int MAX_DEPTH = 64;
    /** The parser keeps every name that it meets. */
    private static final int MAX_NAMES = 1000;

    private final BoundedInput input;
    private final XMLStreamReader xml;
    private final Set<String> names = new HashSet<>();
    private int depth;

    XmlPart(InputStream in) throws IOException {
        input = new BoundedInput(in, MAX_TOKEN_SIZE, DAMAGED);
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            xml = factory.createXMLStreamReader(input);
        } catch (XMLStreamException e) {
            throw failure(e);
        }
    }

    /** Moves to the next such element, unless the element at depth {@code within} ends first. The document is depth 0. */
    boolean find(String element, int within) throws IOException {
        for (int event = next(); event != XMLStreamConstants.END_DOCUMENT && depth >= within; event = next()) {
            if (event == XMLStreamConstants.START_ELEMENT && xml.getLocalName().equals(element)) {
                return true;
            }
        }
        return false;
    }

    int depth() {
        return depth;
    }

    String attribute(String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    /** The value of this cell or shared string, without its formula and its phonetic reading. */
    String value() throws IOException {
        StringBuilder text = new StringBuilder();
        int within = depth;
        boolean wanted = false;
        boolean phonetic = false;
        for (int event = next(); depth >= within; event = next()) {
            if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_ELEMENT) {
                String name = xml.getLocalName();
                phonetic = name.equals("rPh") ? xml.isStartElement() : phonetic;
                wanted = xml.isStartElement() && !phonetic && (name.equals("t") || name.equals("v"));
            } else if (wanted && xml.isCharacters()) {
                text.append(xml.getText());
                if (text.length() > Limits.LINE_LENGTH) {
                    throw new UnreadableFile(
                            FaultCause.TOO_LARGE, "A cell is longer than " + Limits.LINE_LENGTH + " characters.");
                }
            }
        }
        return text.toString();
    }

    private int next() throws IOException {
        try {
            input.renew();
            int event = xml.hasNext() ? xml.next() : XMLStreamConstants.END_DOCUMENT;
            if (event == XMLStreamConstants.START_ELEMENT) {
                depth++;
                names.add(xml.getLocalName());
                for (int i = 0; i < xml.getAttributeCount(); i++) {
                    names.add(xml.getAttributeLocalName(i));
                }
                for (int i = 0; i < xml.getNamespaceCount(); i++) {
                    names.add(xml.getNamespacePrefix(i) + " " + xml.getNamespaceURI(i));
                }
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
            } else if (event == XMLStreamConstants.PROCESSING_INSTRUCTION) {
                names.add(xml.getPITarget());
            }
            if (depth > MAX_DEPTH || names.size() > MAX_NAMES || event == XMLStreamConstants.DTD) {
                throw new UnreadableFile(DAMAGED);
            }
            return event;
        } catch (XMLStreamException e) {
            throw failure(e);
        }
    }

    private static UnreadableFile failure(XMLStreamException e) {
        return e.getNestedException() instanceof UnreadableFile refusal ? refusal : new UnreadableFile(DAMAGED);
    }
}
