/** The bundled worker. It is inside the page, so that the page never makes a request. */
declare const WORKER_SOURCE: string;

declare module "*.yaml" {
  const text: string;
  export default text;
}
