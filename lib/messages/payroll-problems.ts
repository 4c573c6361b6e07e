/** The Spanish of the payroll reader's problems, by their codes. The English is the reader's own. */

const EXPORT = 'Exporte el informe como CSV o Excel (.xlsx) y use ese archivo.';
const SPLIT = 'Quite lo que no haga falta o divídalo en archivos más pequeños.';
const RETYPE = 'Revise la fila y escriba su monto, o exclúyala.';

// prettier-ignore
export const PAYROLL_PROBLEMS_IN_SPANISH = {
  'case-missing': 'Falta el número de caso. Escriba el que aparece en la orden de retención.',
  'number-invalid': '{value} no es un número de caso ni de orden, que tiene hasta 20 letras y dígitos. Cópielo de la orden.',
  'number-rounded': 'Una hoja de cálculo redondeó este número a notación científica y se perdieron sus últimos dígitos. Escríbalo completo, o exporte de nuevo el archivo con esta columna como texto.',
  'ssn-invalid': 'Esto no es un SSN. Escriba sus nueve dígitos.',
  'ssn-masked': 'Solo se ve parte del SSN, así que el nombre debe coincidir con el caso. Si puede, escriba los nueve dígitos.',
  'ssn-missing': 'Falta el SSN, así que el nombre debe coincidir con el caso. Escriba el SSN si lo tiene.',
  'employee-missing': 'Nada indica de quién se trata. Escriba el SSN completo del empleado, o su nombre.',
  'name-too-long': 'El nombre tiene más de {limit} caracteres. Acórtelo.',
  'date-missing': 'Falta la fecha de pago. Escriba el día en que se le pagó al empleado.',
  'date-invalid': '{value} no es una fecha completa, o ese día no existe. Escríbala como MM/DD/AAAA.',
  'date-ambiguous': '{value} podría ser cualquiera de dos fechas. Escríbala como MM/DD/AAAA.',
  'amount-missing': 'Falta el monto. Escriba lo que se retuvo, o 0 si no hubo sueldo.',
  'amount-invalid': '{value} no es un monto. Escriba dólares y centavos, como 1234.50.',
  'amount-negative': '{value} es negativo. Escriba lo que se retuvo, sin signo. Un reembolso no se puede descontar de un pago: pídalo por separado.',
  'amount-fraction': '{value} tiene más de dos decimales. Escriba los dólares y centavos retenidos.',
  'amount-comma': 'La coma de {value} puede marcar centavos o miles. Use un punto, como en 1234.50.',
  'amount-may-be-cents': '{value} podría estar en dólares o en centavos. Escríbalo con punto, como en 1234.00.',
  'amount-too-large': 'El monto supera {limitCents}. Compruebe que sea lo que se retuvo.',
  'amount-formula': 'La celda es una fórmula sin resultado. Escriba el monto, o abra el libro, corrija la fórmula y guárdelo.',
  'flag-invalid': '{value} no es ni sí ni no. Escriba Y (sí) o N (no).',

  'row-long': `La fila tiene más celdas que el encabezado, así que sus valores pueden estar en otras columnas. Un monto o un nombre con coma debe ir entre comillas. ${RETYPE}`,
  'row-short': 'La fila tiene menos celdas que las demás. Compruebe que cada valor esté en su columna.',
  'row-cut-off': `El archivo termina a mitad de esta fila, así que puede estar incompleto. ${RETYPE}`,
  'row-hidden': 'La fila está oculta en el libro. Exclúyala si no se debe pagar.',
  'row-repeated': 'Una fila anterior, en la línea {line}, tiene el mismo caso, empleado, fecha y monto. Excluya una, salvo que se deban las dos.',
  'row-not-support': `La fila está marcada como {value}, que no es manutención por pagar. ${RETYPE}`,
  'ded-unreadable': 'No se pudo leer este segmento DED. Escriba la fila o exporte de nuevo el archivo. Detalle, en inglés: {detail}',

  'not-payroll': 'No se encontró una nómina. Necesita una fila de encabezados con el número de caso, el SSN, el nombre, la fecha de pago y el monto.',
  'reading-failed':
    'No pudimos terminar de leer este archivo. Guárdelo como CSV o divídalo en archivos más pequeños y súbalo de nuevo.',
  'no-rows': 'El archivo no tiene pagos. Compruebe que el informe sea de la fecha de pago correcta.',
  'bank-file-damaged': 'El archivo bancario está dañado. Expórtelo de nuevo. Detalle, en inglés: {detail}',
  'total-disagrees': 'El total dice {statedCents}, pero sus filas suman {sumCents}. Busque una fila que falte o haya cambiado, o corrija el total.',
  'total-unchecked': 'No se comprobó el total, porque no se puede leer el total o uno de sus montos. Compárelo con la suma antes de pagar.',
  'sheet-hidden': 'La hoja está oculta y no se leyó. Muéstrela si se debe pagar.',
  'sheet-skipped': 'La hoja no se leyó. Si se debe pagar, póngale una fila de encabezados con el número de caso, el SSN y el monto.',
  'table-skipped': 'No se leyeron las filas bajo este encabezado. Si se deben pagar, agrégueles una columna de monto.',
  'column-unpaid': 'La columna {value} también tiene dinero, que no se pagará. Si es manutención, agregue una columna con el total de cada fila y suba de nuevo el archivo.',
  'entries-skipped': 'Se excluyeron las entradas que no son créditos de manutención: {count}, por {totalCents}. Compruebe que ninguna sea manutención.',
  'several-receivers': 'Desde aquí, los créditos van a otra cuenta bancaria. Excluya las filas que sean para otro estado.',

  'file-empty': 'El archivo está vacío. Expórtelo de nuevo.',
  'file-too-large': `El archivo ocupa más de {megabytes} MB. ${SPLIT}`,
  'file-too-large-unzipped': 'El libro ocupa más de {megabytes} MB una vez descomprimido. Guárdelo como CSV o divídalo en archivos más pequeños.',
  'too-many-rows': `El archivo tiene más de {limit} filas. ${SPLIT}`,
  'too-many-columns': 'El archivo tiene más de {limit} columnas. Quite las que no hagan falta.',
  'file-pdf': `Es un PDF, del que no se pueden leer montos con seguridad. ${EXPORT}`,
  'file-archive': `Es un archivo comprimido o un documento, no un libro de Excel. Si está comprimido, descomprímalo. ${EXPORT}`,
  'file-unknown': `No podemos leer este tipo de archivo. ${EXPORT}`,
  'workbook-locked': 'El libro tiene contraseña. Guarde una copia sin ella, o como CSV, y use ese archivo.',
  'workbook-damaged': `El libro está dañado, incompleto o es de un tipo que no podemos leer. ${EXPORT}`,
  'text-broken': 'Hay comillas fuera de lugar o sin cerrar, o el archivo se cortó aquí. Corrija la fila o exporte de nuevo el archivo.',
};
