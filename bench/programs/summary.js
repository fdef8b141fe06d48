// Each `columns` program loads a whole table into columns, and prints the sum of each, or the length of its text.
export function summary(columns) {
  return columns.map((cells) => {
    let total = 0;
    if (typeof cells[0] === "string") for (let row = 0; row < cells.length; row++) total += cells[row].length;
    else for (let row = 0; row < cells.length; row++) total += cells[row] || 0;
    return total;
  });
}
