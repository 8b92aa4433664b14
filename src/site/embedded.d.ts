/** A script or stylesheet, compiled to text by scripts/embed.js. */
declare module '*?embedded' {
  const text: string;
  export default text;
}
