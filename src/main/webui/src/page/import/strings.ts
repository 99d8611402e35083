import { useMemo } from "react";
import { createTranslator, type Phrase } from "../../common/i18n/translate.js";
import { useUi } from "../../common/ui/UiRoot.js";

// These are apart from the page's other text, so that they are loaded with the dialogs.
const en = {
  header: "Header row",
  noHeader: "None",
  footer: "Rows to leave out at the end",
  encoding: "Encoding",
  guesses: "Guesses",
  nulls: "N/A, - and the like are empty",
  amounts: "$5 and 45% are numbers",
  shortYears: "31.12.24 is a date",
  widening: "Widen columns that a file outgrows",
  nameOf: "Name of {name}",
  typeOf: "Type of {name}",
  detected: "{type} (detected)",
  tableHint: "To add these rows to a table that exists, give its name.",
  matchBy: "Match rows by",
  ownKey: "The table’s key",
  appendHint: "Every row is added, even one that the table has already. An import cannot be undone.",
  replaceNamed: "Replace all rows of “{name}”?",
  replaceHint: {
    one: "Its {count} row is deleted. This cannot be undone.",
    other: "Its {count} rows are deleted. This cannot be undone.",
  },
  replaceRows: "Replace",
  bigint: "large integer",
  localTimestamp: "date and time",
  timestamp: "date and time, with a zone",
  other: "JSON",
  renameTable: "Rename the table",
  rename: "Rename",
  renameHint: "Its saved views and settings go with it. Links to the old name stop working.",
  renamed: "Renamed to {name}",
  dropTable: "Drop the table",
  dropNamed: "Drop the table “{name}”?",
  dropHint: "Its rows, its settings and everyone’s saved views of it are deleted. This cannot be undone.",
  confirmName: "Type its name to confirm",
  dropped: { one: "Dropped {name}, with {count} row", other: "Dropped {name}, with {count} rows" },
} satisfies Record<string, Phrase>;

const ar: Record<keyof typeof en, Phrase> = {
  header: "صف العناوين",
  noHeader: "لا يوجد",
  footer: "الصفوف المستبعدة في النهاية",
  encoding: "الترميز",
  guesses: "التخمينات",
  nulls: "N/A وما شابهها قيم فارغة",
  amounts: "المبالغ والنسب المئوية أرقام",
  shortYears: "قراءة السنوات ذات الرقمين",
  widening: "توسيع الأعمدة عند الحاجة",
  nameOf: "اسم {name}",
  typeOf: "نوع {name}",
  detected: "{type} (مكتشف)",
  tableHint: "لإضافة هذه الصفوف إلى جدول موجود، اكتب اسمه.",
  matchBy: "مطابقة الصفوف حسب",
  ownKey: "مفتاح الجدول",
  appendHint: "يُضاف كل صف، حتى إن كان موجودًا في الجدول. لا يمكن التراجع عن الاستيراد.",
  replaceNamed: "استبدال كل صفوف «{name}»؟",
  replaceHint: "تُحذف صفوفه ({count}). لا يمكن التراجع عن هذا.",
  replaceRows: "استبدال",
  bigint: "عدد صحيح كبير",
  localTimestamp: "تاريخ ووقت",
  timestamp: "تاريخ ووقت بمنطقة زمنية",
  other: "JSON",
  renameTable: "إعادة تسمية الجدول",
  rename: "إعادة التسمية",
  renameHint: "تنتقل معه طرق العرض المحفوظة والإعدادات. تتوقف الروابط إلى الاسم القديم عن العمل.",
  renamed: "أصبح الاسم {name}",
  dropTable: "حذف الجدول",
  dropNamed: "حذف الجدول «{name}»؟",
  dropHint: "تُحذف صفوفه وإعداداته وطرق العرض المحفوظة للجميع. لا يمكن التراجع عن هذا.",
  confirmName: "اكتب اسمه للتأكيد",
  dropped: "حُذف {name} وصفوفه ({count})",
};

export function useImportText() {
  const { locale } = useUi();
  return useMemo(() => createTranslator(/^ar\b/.test(locale) ? ar : en, locale), [locale]);
}
