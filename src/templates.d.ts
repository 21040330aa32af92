// The build embeds the files in templates/ as text.
declare module '*.hbs' {
  const text: string;
  export default text;
}
