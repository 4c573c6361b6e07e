const hide = (digits: string): string => digits.replace(/\d(?=(\D*\d){4})/g, '•');

/** A remittance's addenda are joined first, since an SSN may be cut across two of them. */
export function maskRecord(record: string): string {
  const shown: string[] = [];
  let remittance = '';
  for (const line of record.split('\n')) {
    if (/^6\d{11}.{27}/.test(line))
      shown.push(
        line.slice(0, 12) + hide(line.slice(12, 29)) + line.slice(29, 39) + hide(line.slice(39, 54)) + line.slice(54),
      );
    else if (line.startsWith('798')) shown.push(line.slice(0, 35) + hide(line.slice(35, 64)) + line.slice(64));
    else if (/^705.{80}\d{11}$/.test(line)) remittance += line.slice(3, 83);
    else shown.push(line);
  }
  const segments = remittance
    .trimEnd()
    .split(/(?<=[\\~])/)
    .filter(Boolean);
  // A BPR segment has both sides' account numbers, after its amount.
  shown.push(...segments.map((segment) => segment.replace(/(?<=^BPR.*)(?<![\d.])\d{5,}(?![\d.])/g, hide)));
  // Whatever could be an SSN, also one that has lost its leading zeros.
  return shown.join('\n').replace(/(?<![\dA-Z•])(\d{3}[-. ]\d\d[-. ]\d{4}|\d{9}|(?<=[,;\t] *)\d{7,8})(?!\d)/g, hide);
}
