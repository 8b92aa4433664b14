const margin = $input.margin_days ?? 0;

const shortages = $input.products
  .filter((product) => product.sold_per_day > 0)
  .map((product) => ({ ...product, days_left: Math.floor(product.in_stock / product.sold_per_day) }))
  .filter((product) => product.days_left < product.delivery_days + margin)
  .sort((a, b) => a.days_left - b.days_left);

const lines = shortages.map(({ name, days_left }) => `${name}: ${days_left} days of stock left`);

return { shortages, message: lines.join('\n') || 'Nothing is running low.' };
