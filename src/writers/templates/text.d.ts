// The parts of generated files that never vary. The build inlines each as a string.
declare module '*.txt' {
  const text: string;
  export default text;
}
