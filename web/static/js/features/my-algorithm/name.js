/** It stands in place of an algorithm's name, here and in internal/solving/inpage. */
export const myAlgorithm = "My algorithm";
