/** From Admin\Assets. */
export const site = ( window as unknown as { rowferry: Site } ).rowferry;

interface Site {
	locale: string;
	/** The current user's ID. */
	user: number;
	loginUrl: string;
	exportUrl: string;
	exportNonce: string;
}
