// A mix of calls, typed arrays, objects, strings, JSON and sorting.

let seed = 1;
function random(limit) {
  seed = seed * 16807 % 2147483647;
  return seed % limit;
}

function fibonacci(n) {
  return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2);
}

function sieve(limit) {
  const composite = new Uint8Array(limit);
  let primes = 0;
  for (let i = 2; i < limit; i++)
    if (!composite[i]) {
      primes++;
      for (let j = 2 * i; j < limit; j += i) composite[j] = 1;
    }
  return primes;
}

class Tree {
  constructor(depth) {
    this.children = depth ? [new Tree(depth - 1), new Tree(depth - 1)] : [];
  }
  size() {
    return this.children.reduce((sum, child) => sum + child.size(), 1);
  }
}

function words(length) {
  const text = Array.from({ length }, () => "w" + random(2000).toString(16))
    .join(" ").replace(/\d/g, "$&$&").toUpperCase();
  const seen = new Map();
  for (const word of text.match(/\w+/g)) seen.set(word, (seen.get(word) ?? 0) + 1);
  return seen.size;
}

function records(length) {
  const list = Array.from({ length }, (_, id) =>
    ({ id, name: `item ${id}`, price: random(100000) / 100 }));
  const copy = JSON.parse(JSON.stringify(list));
  return copy.sort((a, b) => a.price - b.price)[length / 2].id;
}

function repeat(rounds, step) {
  let total = 0;
  while (rounds--) total += step();
  return total;
}

console.log("calls", fibonacci(31));
console.log("sieve", sieve(2000000));
console.log("trees", repeat(250, () => new Tree(9).size()));
console.log("words", repeat(15, () => words(4000)));
console.log("records", repeat(25, () => records(2000)));
