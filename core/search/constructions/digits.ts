// Vectors over the field of a prime number of elements, each held as the digits of one number.

/** The prime of which a number is a power; null if there is none. */
export function primeOf(power: number): number | null {
  if (power < 2) return null;
  let prime = 2;
  while (power % prime !== 0) prime++;
  return largestPower(prime, power) === power ? prime : null;
}

/** The largest power of the prime that divides the number. */
export function largestPower(prime: number, number: number): number {
  return number % prime === 0 ? prime * largestPower(prime, number / prime) : 1;
}

/** a + times b, digit by digit, with no carry. */
export function addDigits(prime: number, a: number, times: number, b: number): number {
  if (prime === 2) return times % 2 === 0 ? a : a ^ b;
  let sum = 0;
  for (let place = 1; place <= a || place <= b; place *= prime)
    sum += ((Math.floor(a / place) + times * Math.floor(b / place)) % prime) * place;
  return sum;
}

export function dotDigits(prime: number, a: number, b: number): number {
  let sum = 0;
  for (let place = 1; place <= a && place <= b; place *= prime)
    sum += Math.floor(a / place) * Math.floor(b / place);
  return sum % prime;
}
