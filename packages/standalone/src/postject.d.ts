declare module "postject" {
  export function inject(
    executable: string,
    resourceName: string,
    resource: Buffer,
    options: { sentinelFuse: string; machoSegmentName: string },
  ): Promise<void>;
}
