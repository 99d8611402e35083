package io.livegrid.transfer.read;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import io.livegrid.transfer.file.FileLimits;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Streams one XML part of a workbook. Namespaces are ignored, since Strict Open XML has others for the same names. */
final class XmlPart implements Closeable {
    private final String name;
    private final InputStream in;
    private final XMLStreamReader xml;

    XmlPart(String name, InputStream in) throws XMLStreamException {
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        this.name = name;
        this.in = in;
        this.xml = factory.createXMLStreamReader(in);
    }

    /** Moves to the start of the next element. False once the element {@code within}, or the part, has ended. */
    boolean next(String within) throws XMLStreamException {
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
            if (event == XMLStreamConstants.END_ELEMENT && is(within)) {
                return false;
            }
        }
        return false;
    }

    boolean next() throws XMLStreamException {
        return next("");
    }

    boolean is(String element) {
        return xml.getLocalName().equals(element);
    }

    /** Empty if the element lacks it. */
    String attribute(String attribute) {
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            if (xml.getAttributeLocalName(i).equals(attribute)) {
                return xml.getAttributeValue(i);
            }
        }
        return "";
    }

    boolean flag(String attribute) {
        return attribute(attribute).matches("1|true");
    }

    String text() throws XMLStreamException {
        return xml.getElementText();
    }

    /** The runs of the string that starts here, without their phonetic readings. */
    String richText() throws XMLStreamException {
        String element = xml.getLocalName();
        StringBuilder text = new StringBuilder();
        while (next(element)) {
            if (is("t")) {
                text.append(text());
            } else if (is("rPh")) {
                while (next("rPh")) {
                    // Skipped.
                }
            }
            if (text.length() > FileLimits.ROW_CHARACTERS) {
                throw FileLimits.tooLong(name);
            }
        }
        return text.toString();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
