package io.livegrid.transfer.read;

import io.livegrid.transfer.file.Scratch;
import io.livegrid.transfer.file.StringFile;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.xml.stream.XMLStreamException;

/** What a workbook's sheets share: their list, the number formats, and the strings, which are kept on disk. */
final class XlsxWorkbook {
    record Sheet(String name, String part, boolean visible) {}

    final List<Sheet> sheets = new ArrayList<>();
    final XlsxPackage parts;
    final StringFile strings;
    final XlsxCells cells;
    /** Whether its writer asks for all formulas to be computed, as those do that cannot compute them. */
    final boolean uncomputed;

    XlsxWorkbook(XlsxPackage parts, Scratch scratch) throws IOException, XMLStreamException {
        this.parts = parts;
        this.strings = new StringFile(scratch);
        String main = parts.find(XlsxPackage.WORKBOOK).orElseThrow();
        Map<String, String> targets = targets(main);
        boolean from1904 = false;
        boolean fullCalculation = false;
        try (XmlPart xml = parts.read(main)) {
            while (xml.next()) {
                if (xml.is("sheet")) {
                    sheets.add(new Sheet(
                            xml.attribute("name"),
                            targets.getOrDefault(xml.attribute("id"), ""),
                            xml.attribute("state").matches("|visible")));
                }
                from1904 |= xml.is("workbookPr") && xml.flag("date1904");
                fullCalculation |= xml.is("calcPr") && xml.flag("fullCalcOnLoad");
            }
        }
        this.uncomputed = fullCalculation;
        this.cells = new XlsxCells(from1904, parts.isExport());
        Optional<String> styles = parts.find(XlsxPackage.STYLES);
        if (styles.isPresent()) {
            readStyles(styles.get());
        }
        Optional<String> shared = parts.find(XlsxPackage.STRINGS);
        if (shared.isPresent()) {
            readStrings(shared.get());
        }
    }

    /** The parts that the workbook refers to, by their ids. */
    private Map<String, String> targets(String main) throws IOException, XMLStreamException {
        Map<String, String> targets = new HashMap<>();
        try (XmlPart xml = parts.read(main.replaceFirst("[^/]+$", "_rels/$0.rels"))) {
            while (xml.next()) {
                if (xml.attribute("Type").endsWith("sheet")
                        || xml.attribute("Target").contains("sheets/")) {
                    String target = xml.attribute("Target").replace(" ", "%20").replace('\\', '/');
                    targets.put(
                            xml.attribute("Id"),
                            URI.create("/" + main).resolve(target).getPath().substring(1));
                }
            }
        }
        return targets;
    }

    private void readStyles(String part) throws IOException, XMLStreamException {
        Map<String, String> patterns = new HashMap<>();
        try (XmlPart xml = parts.read(part)) {
            while (xml.next()) {
                if (xml.is("numFmt")) {
                    patterns.putIfAbsent(xml.attribute("numFmtId"), xml.attribute("formatCode"));
                }
                boolean styles = xml.is("cellXfs");
                while (styles && xml.next("cellXfs")) {
                    if (xml.is("xf")) {
                        String id = xml.attribute("numFmtId");
                        cells.addStyle(id.isEmpty() ? 0 : Integer.parseInt(id), patterns.get(id));
                    }
                }
            }
        }
    }

    private void readStrings(String part) throws IOException, XMLStreamException {
        try (XmlPart xml = parts.read(part)) {
            while (xml.next()) {
                if (xml.is("si")) {
                    strings.add(xml.richText());
                }
            }
        }
    }
}
