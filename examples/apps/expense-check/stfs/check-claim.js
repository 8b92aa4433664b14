const limits = new Map($input.limits.map((row) => [row.category, row]));

function problemsOf({ category, amount, has_receipt }) {
  const rule = limits.get(category);
  if (!rule) return [`"${category}" is not a known category`];
  const problems = [];
  if (amount > Number(rule.limit)) problems.push(`${amount - Number(rule.limit)} yen over the limit`);
  if (amount >= Number(rule.receipt_from) && !has_receipt) problems.push('needs a receipt');
  return problems;
}

const failed = $input.lines
  .map((line, index) => ({ line: index + 1, problems: problemsOf(line) }))
  .filter(({ problems }) => problems.length > 0);

return { total: $input.lines.reduce((sum, line) => sum + line.amount, 0), failed };
