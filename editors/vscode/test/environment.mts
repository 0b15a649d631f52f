// What scripts/test-vscode hands to the tests.

export function given(name: "BINARY" | "CODE_SERVER" | "SCREENSHOTS" | "VSIX"): string {
  const value = process.env[`KURODA_${name}`];
  if (value === undefined) {
    throw new Error(`KURODA_${name} is not set. Run the tests with scripts/test-vscode.`);
  }
  return value;
}
