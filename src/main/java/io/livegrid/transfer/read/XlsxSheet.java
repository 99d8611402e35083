package io.livegrid.transfer.read;

import io.livegrid.problem.Problem;
import io.livegrid.transfer.file.Cell;
import io.livegrid.transfer.file.FileLimits;
import io.livegrid.transfer.file.FileRow;
import io.livegrid.transfer.file.Notes;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** Streams the rows of one sheet. */
final class XlsxSheet implements Closeable {
    private final XlsxWorkbook workbook;
    private final String name;
    private final Notes notes;
    private final XmlPart xml;
    private long line;

    XlsxSheet(XlsxWorkbook workbook, XlsxWorkbook.Sheet sheet, Notes notes) throws IOException, XMLStreamException {
        this.workbook = workbook;
        this.name = sheet.name();
        this.notes = notes;
        this.xml = workbook.parts.read(sheet.part());
    }

    /** Null after the last row. */
    @Nullable
    FileRow next() throws IOException, XMLStreamException {
        while (xml.next("sheetData")) {
            if (xml.is("row")) {
                return row();
            }
        }
        return null;
    }

    @Override
    public void close() throws IOException {
        xml.close();
    }

    private FileRow row() throws IOException, XMLStreamException {
        String number = xml.attribute("r");
        line = number.isEmpty() ? line + 1 : Long.parseLong(number);
        List<@Nullable Cell> cells = new ArrayList<>();
        long characters = 0;
        while (xml.next("row")) {
            if (xml.is("c")) {
                String address = xml.attribute("r");
                int column = address.isEmpty() ? cells.size() : column(address);
                if (column >= FileLimits.FIELDS) {
                    throw FileLimits.tooManyColumns("Row " + line);
                }
                while (cells.size() <= column) {
                    cells.add(null);
                }
                Cell cell = cell(address);
                cells.set(column, cell);
                characters += cell == null ? 0 : cell.text().length();
                if (characters > FileLimits.ROW_CHARACTERS) {
                    throw FileLimits.tooLong("Row " + line);
                }
            }
        }
        return new FileRow(line, cells);
    }

    private static int column(String address) {
        int column = 0;
        for (int i = 0; i < Math.min(address.length(), 4) && address.charAt(i) >= 'A'; i++) {
            column = column * 26 + Character.toUpperCase(address.charAt(i)) - 'A' + 1;
        }
        return column - 1;
    }

    private @Nullable Cell cell(String address) throws IOException, XMLStreamException {
        String type = xml.attribute("t");
        String styleId = xml.attribute("s");
        int style = styleId.isEmpty() ? 0 : Integer.parseInt(styleId);
        String value = null;
        boolean formula = false;
        while (xml.next("c")) {
            formula |= xml.is("f");
            value = xml.is("v") ? xml.text() : xml.is("is") ? xml.richText() : value;
        }
        // A formula gives "" to look empty.
        if (formula && (value == null || (value.isEmpty() && !type.equals("str")))) {
            throw FileLimits.broken(
                    "Cell " + address,
                    "its formula has no saved result. Open the file in a spreadsheet and save it again.");
        }
        if (value == null || (value.isEmpty() && (formula || !type.equals("inlineStr")))) {
            return null;
        }
        if (formula && workbook.uncomputed && value.equals("0")) {
            notes.add("Formulas in the sheet " + Problem.quote(name) + " give 0, and may never have been computed."
                    + " If so, open the file in a spreadsheet, recalculate it and save it again.");
        }
        return switch (type) {
            case "s" -> workbook.cells.text(workbook.strings.get(Long.parseLong(value.strip())), style);
            case "b" -> new Cell(Boolean.toString(value.matches("1|true")), Cell.Kind.BOOLEAN);
            case "d" -> workbook.cells.isoDate(value.strip(), style);
            case "", "n" -> workbook.cells.number(new BigDecimal(value.strip()), style);
            default -> workbook.cells.text(value, style);
        };
    }
}
