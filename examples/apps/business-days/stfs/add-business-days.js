const closed = new Set($input.closed ?? []);
const dayOf = (date) => date.toISOString().slice(0, 10);
const isOpen = (date) => ![0, 6].includes(date.getUTCDay()) && !closed.has(dayOf(date));

const date = new Date(`${$input.start}T00:00:00Z`);
let left = $input.days;
while (left > 0) {
  date.setUTCDate(date.getUTCDate() + 1);
  if (isOpen(date)) left--;
}

return { date: dayOf(date) };
