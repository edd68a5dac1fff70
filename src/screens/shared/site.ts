/** From Admin\Assets. */
export const site = ( window as unknown as { rowferry: Site } ).rowferry;

interface Site {
	locale: string;
	loginUrl: string;
	exportUrl: string;
	exportNonce: string;
}
