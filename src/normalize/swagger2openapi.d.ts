declare module "swagger2openapi" {
  export function convertObj(
    document: object,
    options: { patch: boolean; warnOnly: boolean; anchors: boolean; direct: true; text: string },
  ): Promise<object>;
}
