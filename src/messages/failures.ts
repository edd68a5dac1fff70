import { __, sprintf } from '@wordpress/i18n';

/**
 * - refused: WordPress answered with an error that asking again will not change.
 * - login: the nonce or the login has expired.
 * - busy: another request holds the job, or the host asks us to slow down.
 * - waiting: another job is writing the same kind of records, for however long that takes.
 * - too-large, timeout: a smaller request may pass.
 * - blocked: something in front of WordPress, such as a firewall, refused it.
 * - crashed: PHP ended without an answer.
 * - unreachable: no answer came.
 */
export type Failure =
	| 'refused'
	| 'login'
	| 'busy'
	| 'waiting'
	| 'too-large'
	| 'timeout'
	| 'blocked'
	| 'crashed'
	| 'unreachable';

export function wordFailure( failure: Failure, status: number ): string {
	const sentence = {
		refused: __(
			'The site did not answer as WordPress’s REST API does. Check the address, and that Rowferry is active.',
			'rowferry'
		),
		login: __( 'You are no longer logged in.', 'rowferry' ),
		busy: __(
			'The site keeps asking for fewer requests. Try again later.',
			'rowferry'
		),
		waiting: __(
			'Waiting for another import or undo of the same kind of records to finish.',
			'rowferry'
		),
		'too-large': __(
			'The server refused the request as too large. Shorten the row, or ask your host to raise the limit on request size.',
			'rowferry'
		),
		timeout: __( 'The site took too long to answer.', 'rowferry' ),
		blocked: __(
			'A firewall in front of WordPress refused the request, most likely because of markup or code in it. Ask your host to exempt the REST routes under rowferry/v1.',
			'rowferry'
		),
		crashed: __(
			'PHP stopped without an answer. The site’s error log has the cause.',
			'rowferry'
		),
		unreachable: __(
			'The site cannot be reached. Check the connection, then try again.',
			'rowferry'
		),
	}[ failure ];

	return status >= 300
		? sprintf(
				/* translators: 1: An error message, 2: An HTTP status such as 403. */
				__( '%1$s (HTTP %2$d)', 'rowferry' ),
				sentence,
				status
			)
		: sentence;
}

export function wordForeignAnswer(): string {
	return __(
		'The site’s answer is not the one that Rowferry gives. A cache, a firewall or another plugin may be answering in its place.',
		'rowferry'
	);
}
