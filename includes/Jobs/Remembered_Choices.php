<?php

declare( strict_types = 1 );

namespace Rowferry\Jobs;

use Rowferry\Api\Refusal;
use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use stdClass;

/**
 * What the import page remembers of a job for the next file with the same headers. It is a part of the job's details,
 * so it expires with the job and the privacy tools search it. The page makes up the keys by which it is found.
 *
 * @internal
 */
final class Remembered_Choices {

	/** Every batch of the job reads its details. */
	private const MAX_BYTES = 200 * KB_IN_BYTES;

	private const MAX_KEYS = 5;

	/**
	 * Adds choices to a job's details, in place of any earlier ones.
	 *
	 * @param list<string> $keys
	 * @throws Refusal When the choices are too large, or no JSON object.
	 */
	public static function add_to( string $details, array $keys, string $choices ): string {
		$decoded = strlen( $choices ) > self::MAX_BYTES ? null : json_decode( $choices, false, 32 );
		if ( ! $decoded instanceof stdClass ) {
			/* translators: %s: A size, such as “200 KB”. */
			$message = __( 'The choices to remember have to be a JSON object of at most %s.', 'rowferry' );

			throw Refusal::invalid( sprintf( $message, size_format( self::MAX_BYTES ) ) );
		}
		$added = array(
			'remembered_as' => self::labels( $keys ),
			'remembered'    => $decoded,
		);

		return (string) wp_json_encode( array_merge( (array) json_decode( $details ), $added ) );
	}

	/**
	 * The ID of the current user's latest job with one of the keys, or 0.
	 *
	 * @param list<string> $keys
	 */
	public static function latest_job( array $keys ): int {
		$has_key = array( '1 = 0' );
		foreach ( self::labels( $keys ) as $label ) {
			$has_key[] = Sql::prepare( 'INSTR(details, %s) > 0', "\"{$label}\"" );
		}

		return Sql::number(
			'SELECT MAX(id) FROM ' . Schema::jobs() . ' WHERE user_id = %d AND created_at > %d AND (' . implode( ' OR ', $has_key ) . ')',
			get_current_user_id(),
			time() - Retention::seconds()
		);
	}

	/**
	 * A job's choices as JSON, or an empty string.
	 */
	public static function of( Job $job ): string {
		// Job::$details has lost the difference between an empty object and an empty list.
		$details = json_decode( Sql::column( 'SELECT details FROM ' . Schema::jobs() . ' WHERE id = %d', $job->id )[0] ?? '' );

		return $details instanceof stdClass && isset( $details->remembered ) ? (string) wp_json_encode( $details->remembered ) : '';
	}

	/**
	 * The keys as they stand in the details, where a prefix sets them apart from other texts.
	 *
	 * @param list<string> $keys
	 * @return list<string>
	 */
	private static function labels( array $keys ): array {
		$label = static fn( string $key ): string => 'remembered:' . substr( sanitize_key( $key ), 0, 64 );

		return array_map( $label, array_slice( $keys, 0, self::MAX_KEYS ) );
	}
}
