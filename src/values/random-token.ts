/** A name that no other run has. `crypto.randomUUID()` is missing on a site without HTTPS. */
export function randomToken(): string {
	return crypto.getRandomValues( new Uint32Array( 4 ) ).join( '-' );
}
