package io.livegrid.transfer.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.livegrid.problem.Problem;
import io.livegrid.transfer.load.Previews.Preview;
import java.nio.charset.Charset;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What an import guesses about text files, what it must leave alone, and the options that overrule it. */
class GuessesTest {
    /** Each case is a file, its table, and a part of its notes. Options stand before a file, with "? " between. */
    private static Stream<Arguments> cases(String text) {
        return Stream.of(text.strip().split("\n\n"))
                .map(each -> each.split("\n"))
                .map(lines -> {
                    String[] file = lines[0].contains("? ") ? lines[0].split("\\? ", 2) : new String[] {"", lines[0]};
                    return Arguments.of(file[0], file[1], lines[1], lines.length > 2 ? lines[2] : "");
                });
    }

    static Stream<Arguments> footers() {
        return cases("""
                n,q,v|A,1,1000.25|B,2,234.25|Total,,1234.50
                n:text q:integer v:decimal [A, 1, 1000.25] [B, 2, 234.25]
                Line 4 holds totals

                d;v|2026-01-04;1,50 €|2026-01-05;2,00 €||Gesamtsumme:;3,50 €|Erstellt am Montag
                d:date v:decimal [2026-01-04, 1.50] [2026-01-05, 2.00]
                with the rows below

                n,v,p|A,1,10|B,3,20|合計,4,15
                n:text v:integer p:integer [A, 1, 10] [B, 3, 20]
                footer=0

                n,v|A,1|B,3|All,4
                n:text v:integer [A, 1] [B, 3]
                holds totals

                n,v|A,1|B,3|,4
                n:text v:integer [A, 1] [B, 3]
                holds totals

                n,v|A,0.33|B,0.33|C,0.33|Total,1.00
                n:text v:decimal [A, 0.33] [B, 0.33] [C, 0.33]
                holds totals

                d,t,v|2026-01-04,x,1|Closing balance,,90
                d:date t:text v:integer [2026-01-04, x, 1]
                is no data

                n,v|A,1|B,3||Source: our own books
                n:text v:integer [A, 1] [B, 3]
                is no data

                n,v|Shell,1|BP,3|Total,5
                n:text v:integer [Shell, 1] [BP, 3] [Total, 5]
                give footer=1

                n,rank,v|Shell,1,10|BP,2,25|Total,3,7
                n:text rank:integer v:integer [Shell, 1, 10] [BP, 2, 25] [Total, 3, 7]
                was kept

                id,n|1,Shell|2,BP|3,Total
                id:integer n:text [1, Shell] [2, BP] [3, Total]

                n,v|A,1|B,2|Totally,3|Ann Lee
                n:text v:integer [A, 1] [B, 2] [Totally, 3] [Ann Lee, null]

                zip,city|10115,Berlin|20095,Hamburg|SW1A 1AA,
                zip:text city:text [10115, Berlin] [20095, Hamburg] [SW1A 1AA, null]
                kept as text

                n,q,v|Hammer,3,9||Soldering iron,2,
                n:text q:integer v:integer [Hammer, 3, 9] [Soldering iron, 2, null]
                empty row

                footer=0? n,v|A,1|B,3|Total,4
                n:text v:integer [A, 1] [B, 3] [Total, 4]

                footer=1? n,v|A,1|B,3|Rest,9
                n:text v:integer [A, 1] [B, 3]
                """);
    }

    static Stream<Arguments> nulls() {
        return cases("""
                v|1|N/A|NA|null|-|\\N|NaN|#DIV/0!|#WERT!|2.5
                v:decimal [1] [null] [null] [null] [null] [null] [null] [null] [null] [2.5]
                without=nulls

                d,b,c|2026-01-04,TRUE,NA|NA,NA,DE
                d:date b:boolean c:text [2026-01-04, true, NA] [null, null, DE]
                In "d", "NA" was read as null

                a,b,c|NA,1,#1|-,2,#2
                a:text b:integer c:text [NA, 1, #1] [-, 2, #2]

                without=nulls? v|1|N/A
                v:text [1] [N/A]
                it holds "N/A"

                types=v:boolean? v,w|WAHR,VRAI|FALSCH,FAUX|N/A,
                v:boolean w:text [true, VRAI] [false, FAUX] [null, null]
                was read as null

                types=v:text? v|1|N/A
                v:text [1] [N/A]
                """);
    }

    static Stream<Arguments> amounts() {
        return cases("""
                v|"$1,200.50"|-$5|$-6|($7)|(45.00)|$.50|0
                v:decimal [1200.50] [-5] [-6] [-7] [-45.00] [0.50] [0]
                without=amounts

                a;b;c|12,50 kr;+3;Rs.500|1 200,- kr;-2;Rs. 7
                a:decimal b:integer c:integer [12.50, 3, 500] [1200, -2, 7]
                "+3" were read as numbers

                a,b|45%,10.00 CR|-2.5 %,2.00 DR|0,€1
                a:decimal b:decimal [0.45, 10.00] [-0.025, -2.00] [0, 1]
                100% as 1

                a,b|"(1,200)",1.5|"5,000",2
                a:integer b:decimal [-1200, 1.5] [5000, 2]
                decimal=point

                a,b|$5,5%|€6,6
                a:text b:text [$5, 5%] [€6, 6]
                it mixes "$" and "€"

                a,b,c,d|+1,+49301234,5+,TOP 10|+44,12,6,TOP 20
                a:text b:text c:text d:text [+1, +49301234, 5+, TOP 10] [+44, 12, 6, TOP 20]
                may be a code

                inf,b|1.5,inf|-inf,Inf
                inf:decimal b:text [1.5, inf] [-Infinity, Inf]
                "-inf" were read as numbers

                d,v|2026-01-04,"-20.00"|2026-01-05,""
                d:date v:decimal [2026-01-04, -20.00] [2026-01-05, null]
                though it is in quotes

                n,v|1,"1.10"|2,"1.20"
                n:integer v:text [1, 1.10] [2, 1.20]
                marks it as text

                a,b|₹9500000,₹1.50 Cr|₹1.25 Cr,₹2.00 Dr
                a:text b:decimal [₹9500000, 1.50] [₹1.25 Cr, -2.00]
                crore or credit

                a,b,c|$10,4.0,12.50+|$50+,4.1+,3.00-
                a:text b:text c:decimal [$10, 4.0, 12.50] [$50+, 4.1+, -3.00]
                it holds "$50+"

                v|Rp 15.000|Rp 8.500
                v:text [Rp 15.000] [Rp 8.500]
                decimal=comma

                without=amounts? v|$5|$6
                v:text [$5] [$6]
                kept as text
                """);
    }

    static Stream<Arguments> dates() {
        return cases("""
                a,b|31.12.24,12/31/99|01.02.25,1/2/00
                a:date b:date [2024-12-31, 1999-12-31] [2025-02-01, 2000-01-02]
                1930 to 2029

                d;n|01.02.24;1
                d:date n:integer [2024-02-01, 1]
                dateOrder=dmy

                a,b,c,d|1.2.10,10.15.07,24-12-31,01/02/24|13.1.11,10.14.06,24-12-30,02/02/24
                a:text b:text c:text d:text [1.2.10, 10.15.07, 24-12-31, 01/02/24] [13.1.11, 10.14.06, 24-12-30, 02/02/24]
                two digits

                a,b,c|24/01/15,24.12.02,5-10-10|24/01/31,25.01.20,5-15-30
                a:text b:text c:text [24/01/15, 24.12.02, 5-10-10] [24/01/31, 25.01.20, 5-15-30]
                dateOrder=ymd

                d|14/01/25|28/01/26
                d:date [2025-01-14] [2026-01-28]
                1930 to 2029

                dateOrder=ymd? d|24-12-31
                d:date [2024-12-31]

                without=shortYears? d|31.12.24
                d:text [31.12.24]
                two digits

                a,b,c|2026-01-04T10:00:00.1234567+01:00,2026-12-31 23:59:59.999999501,09:00:00.000000499
                a:timestamp b:localTimestamp c:time [2026-01-04T09:00:00.123457Z, 2027-01-01T00:00:00, 09:00:00]
                rounded to microseconds

                a|2026-01-04 10:00:00.123456000
                a:localTimestamp [2026-01-04T10:00:00.123456]

                without=rounding? a|2026-01-04 10:00:00.1234567
                a:text [2026-01-04 10:00:00.1234567]
                kept as text
                """);
    }

    static Stream<Arguments> headers() {
        return cases("""
                Konto;DE02 1234|Inhaber;Ann Lee|Saldo;1.000,00 EUR||Tag;Text;Betrag|14.01.2026;Miete;-5,50
                Tag:date Text:text Betrag:decimal [2026-01-14, Miete, -5.50]
                Line 5 is the header

                Holder,Ann,|Bank,Ours,|Day,Text,Sum|2026-01-14,Rent,5
                Day:date Text:text Sum:integer [2026-01-14, Rent, 5]
                Line 3 is the header

                Holder,Ann|Account,123||Day,Sum|2026-01-14,5
                Day:date Sum:integer [2026-01-14, 5]
                Line 4 is the header

                Umsatz;;Kunde 1|Alter Stand;;;5,00|Tag;Text;Soll;Haben|15.01.2026;Lohn;;1,00|Kontostand;;;6,00
                Tag:date Text:text Soll:text Haben:decimal [2026-01-15, Lohn, null, 1.00]
                Line 3 is the header

                Bank;||#Klient;|Jan;||#Data;#Opis;#Kwota;|2026-01-15;Zakup;-2,00 PLN;||;#Saldo;9,00 PLN;
                #Data:date #Opis:text #Kwota:decimal [2026-01-15, Zakup, -2.00]
                Line 6 is the header

                ,a,b|x,1,|y,many,z|w,2,3
                column_1:text a:text b:text [x, 1, null] [y, many, z] [w, 2, 3]
                no header

                # made by us, today|# second|a,b|1,2|# a pause|3,4
                a:integer b:integer [1, 2] [3, 4]
                without=comments

                # of cats,colour|1,#fff|2,#000
                # of cats:integer colour:text [1, #fff] [2, #000]

                colour,n|#fff,1|#000,
                colour:text n:integer [#fff, 1] [#000, null]

                n,v|Ann,1||Bob,unknown|Cy,3
                n:text v:text [Ann, 1] [Bob, unknown] [Cy, 3]
                empty row

                2026-01-04,Rent,-5.50|2026-01-05,Pay,7
                column_1:date column_2:text column_3:decimal [2026-01-04, Rent, -5.50] [2026-01-05, Pay, 7]
                give header=1

                Ann,1990|Bob,1985
                column_1:text column_2:integer [Ann, 1990] [Bob, 1985]
                looks like data

                land,2024,2025|DE,5,6
                land:text 2024:integer 2025:integer [DE, 5, 6]

                land,2026-01-01|DE,5
                land:text 2026-01-01:integer [DE, 5]
                header=false

                0,1|1.5,2|3,4
                0:decimal 1:integer [1.5, 2] [3, 4]
                header=false

                model,36,38,40|A,5,0,2
                model:text 36:integer 38:integer 40:integer [A, 5, 0, 2]
                header=false

                n,2026-01-01|Ann,08:00
                n:text 2026-01-01:time [Ann, 08:00:00]
                header=false

                n,dept,pay|Ann,Ops,1|Bob,Dev,2||dept,total|Ops,1|Dev,2
                n:text dept:text pay:integer [Ann, Ops, 1] [Bob, Dev, 2] [dept, total, null] [Ops, 1, null] [Dev, 2, null]
                empty row

                #,Task,Notes|T-1,Fix roof
                #:text Task:text Notes:text [T-1, Fix roof, null]

                # id,Task,Notes|T-1,Fix roof|T-2,Paint,soon
                # id:text Task:text Notes:text [T-1, Fix roof, null] [T-2, Paint, soon]

                header=1? 5,6|7,8
                5:integer 6:integer [7, 8]

                Shop,Q1,,Q2,|,sales,cost,sales,cost|A,1,2,3,4
                Shop:text Q1 sales:integer Q1 cost:integer Q2 sales:integer Q2 cost:integer [A, 1, 2, 3, 4]
                were joined

                ,price,price|,sum,max|paid,,|a,1,2
                paid:text price sum:integer price max:integer [a, 1, 2]
                were joined

                headerRows=2? net,gross|sum,sum|1,2
                net sum:integer gross sum:integer [1, 2]

                site,mass,speed|,kg,m/s|A,1,2.5
                site:text mass:integer speed:decimal [A, 1, 2.5]
                holds units

                site,mass|A,heavy|B,1
                site:text mass:text [A, heavy] [B, 1]
                kept as text

                size|M|36
                size:text [M] [36]
                kept as text

                headerRows=1? site,mass|,kg|A,1
                site:text mass:text [null, kg] [A, 1]
                kept as text

                "mpg","cyl"|"Mazda",21,6|"Fiat",32.4,4
                column_1:text mpg:decimal cyl:integer [Mazda, 21, 6] [Fiat, 32.4, 4]
                without=rowNames

                "a" "b"|"x" 5 "p q"|"y" NA "r"
                column_1:text a:integer b:text [x, 5, p q] [y, null, r]
                one name fewer

                names=a:b,b:a&types=b:text? a,b|1,2
                b:text a:integer [1, 2]
                """);
    }

    static Stream<Arguments> quotes() {
        return cases("""
                a,b|1,"say \\"hi\\", \\\\ you"|2,x
                a:integer b:text [1, say "hi", \\ you] [2, x]
                escape=doubled

                a,b|1,Lee\\, Ann|\\N,x
                a:integer b:text [1, Lee, Ann] [null, x]
                escape=doubled

                a,b|"C:\\dir\\",1|D:\\,2
                a:text b:integer [C:\\dir\\, 1] [D:\\, 2]

                'a','b'|'x','it''s'
                a:text b:text [x, it's]
                quote=double

                a,b|1,'Lee, Ann'|2,x
                a:integer b:text [1, Lee, Ann] [2, x]
                single quotes

                a,b|'tis,'x'|6',y
                a:text b:text ['tis, 'x'] [6', y]

                quote=double? 'a','b'|'x','y'
                'a':text 'b':text ['x', 'y']

                a,b|1, "say ""hi"", you"|2,"x" |3,y
                a:integer b:text [1, say "hi", you] [2, x] [3, y]
                """);
    }

    static Stream<Arguments> json() {
        return cases("""
                {"n":{"0":"a","1":"b"},"v":{"0":1.5,"1":null}}
                n:text v:decimal [a, 1.5] [b, null]
                orient=columns

                {"n":{"x":"a","y":"b"},"v":{"x":1,"y":2}}
                index:text n:text v:integer [x, a, 1] [y, b, 2]
                orient=columns

                {"n":["a","b"],"v":[1,NaN]}
                n:text v:integer [a, 1] [b, null]
                orient=columns

                {"data":[["a",1],["b",2]],"index":[7,9],"columns":["n","v"]}
                index:integer n:text v:integer [7, a, 1] [9, b, 2]
                orient=split

                {"u1":{"n":"a","v":1},"u2":{"n":"b"}}
                key:text n:text v:integer [u1, a, 1] [u2, b, null]
                orient=index

                {"0":{"n":"a"},"1":{"n":"b"}}
                n:text [a] [b]
                orient=index

                {"features":[{"type":"Feature","properties":{"type":"inn","v":1},"geometry":{"k":1}}],"type":"FeatureCollection"}
                type:text v:integer geometry:other [inn, 1, {"k":1}]
                orient=geojson

                {"features":[{"type":"x","properties":{"v":1}}]}
                type:text properties:other [x, {"v":1}]
                those of "features"

                {"schema":{"fields":[{"name":"n"},{"name":"v"}]},"data":[{"n":"a","v":1}]}
                n:text v:integer [a, 1]
                those of "data"

                [|{"v":1.5},|{"v":"NaN"},|{"v":"N/A"}|]
                v:decimal [1.5] [NaN] [null]
                "N/A" was read as null

                {"n":"a","tags":["x","y"]}
                n:text tags:list [a, [x, y]]

                {"home":{"city":"a"},"job":{"title":"b"}}
                home:other job:other [{"city":"a"}, {"title":"b"}]

                [|{"zip":"12345","price":"1.10"}|]
                zip:text price:text [12345, 1.10]
                kept as text

                orient=records? {"n":["a","b"],"m":["c","d"]}
                n:list m:list [[a, b], [c, d]]

                orient=columns? {"p":{"x":1,"y":2},"q":{"x":3,"y":4}}
                index:text p:integer q:integer [x, 1, 3] [y, 2, 4]
                """);
    }

    @ParameterizedTest
    @MethodSource({"footers", "nulls", "amounts", "dates", "headers", "quotes", "json"})
    void aFileGivesItsTableAndANoteForEachGuess(String options, String file, String table, String note) {
        Preview preview = Previews.of(options, file);
        assertThat(preview.table()).as(file).isEqualTo(table);
        if (note.isEmpty()) {
            assertThat(preview.notes()).as(file).isEmpty();
        } else {
            assertThat(preview.notes()).as(file).contains(note);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            ``               ~ id,price|1,2,50|2,3,75              ~ Line 2, column 3
            ``               ~ "id","n"|"1","O'Neil"|"2","Sm       ~ never closed
            without=rowNames ~ "a","b"|"x",1,2                     ~ the header only 2
            escape=doubled   ~ a,b|1,"x \\"y\\" z"                 ~ escape=backslash
            orient=columns   ~ {"a":[1,2],"b":[1]}                 ~ the column "b"
            ``               ~ {"columns":["a"],"data":[[1],[2,3]]} ~ one for each column
            ``               ~ <table border="1"><tr><td>1</td>    ~ HTML, even if it is named .xls
            names=a:b        ~ a,b|1,2                             ~ a name of its own
            without=totals   ~ a|1                                 ~ Use one of nulls
            types=a:decimal  ~ a|$1|€2                             ~ does not fit
            """)
    void whatCannotBeReadIsRefusedWithItsCause(String options, String file, String cause) {
        assertThatThrownBy(() -> Previews.of(options, file))
                .isInstanceOf(Problem.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            windows-1250, Michał Wałęsa z Łodzi
            windows-1250, Antonín Dvořák z Plzně
            windows-1250, Győr és Petőfi
            windows-1251, Москва и область
            windows-1251, Иванов
            windows-1251, ОПЛАТА УСЛУГ СВЯЗИ
            x-MacRoman,   Café Müller in Zürich
            x-MacRoman,   García und Jürgen
            windows-1252, Søren Müller à Besançon
            windows-1252, Škoda 5 m³ £3 25°C Città
            windows-1252, Þórður Conceição Nº 1
            windows-1252, l’été de Núñez
            windows-1252, Revenue (£m) £5
            windows-1252, Temp°C didn’t run and wasn’t on
            GB18030,      王
            Shift_JIS,    ﾔﾏﾀﾞ ﾀﾛｳ
            """)
    void aCodePageIsFoundAndNamed(String encoding, String text) {
        Preview preview = Previews.of("", ("id,name\n1," + text + "\n").getBytes(Charset.forName(encoding)));
        assertThat(preview.table()).isEqualTo("id:integer name:text [1, " + text + "]");
        assertThat(preview.notes()).contains(encoding.replace("Shift_JIS", "windows-31j"));
    }
}
