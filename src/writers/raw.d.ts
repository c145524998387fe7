// The build inlines such an import as the text of the file.
declare module '*?raw' {
  const text: string;
  export default text;
}
