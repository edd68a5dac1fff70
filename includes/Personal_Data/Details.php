<?php

declare( strict_types = 1 );

namespace Rowferry\Personal_Data;

use Rowferry\Database\Sql;
use stdClass;

/**
 * Changes the JSON details of a job or a task. Only an erasure changes stored details, so no lock is needed.
 *
 * @internal
 */
final class Details {

	/**
	 * Changes a row's details. When another erasure has changed them meanwhile, the change is made again on its result.
	 *
	 * @param callable(string): string $change From JSON to JSON.
	 * @return bool Whether there was anything to change.
	 */
	public static function change( string $table, int $id, callable $change ): bool {
		do {
			$before = Sql::column( "SELECT details FROM {$table} WHERE id = %d", $id )[0] ?? null;
			$after  = null === $before ? null : $change( $before );
			if ( null === $after || $after === $before ) {
				return false;
			}
			$sql    = "UPDATE {$table} SET details = %s WHERE id = %d AND LENGTH(details) = %d";
			$stored = Sql::execute( $sql, $after, $id, strlen( $before ) );
		} while ( 0 === $stored );

		return true;
	}

	/**
	 * Replaces the person's addresses in a row's details.
	 *
	 * @return bool Whether there was any.
	 */
	public static function erase( Person $person, string $table, int $id ): bool {
		return self::change( $table, $id, static fn( string $json ): string => self::redact( $person, $json ) );
	}

	/**
	 * JSON without the person's addresses. Text that is not JSON is treated as plain text.
	 */
	public static function redact( Person $person, string $json ): string {
		$data = json_decode( $json );
		if ( null === $data ) {
			return $person->redact( $json );
		}
		$redacted = (string) wp_json_encode( self::redact_value( $person, $data ) );

		return wp_json_encode( $data ) === $redacted ? $json : $redacted;
	}

	/**
	 * Redacts every text and every key.
	 *
	 * @param mixed $value Decoded JSON.
	 * @return mixed
	 */
	private static function redact_value( Person $person, $value ) {
		if ( is_array( $value ) ) {
			return array_map( static fn( $item ) => self::redact_value( $person, $item ), $value );
		}
		if ( ! $value instanceof stdClass ) {
			return is_string( $value ) ? $person->redact( $value ) : $value;
		}

		$redacted = array();
		foreach ( get_object_vars( $value ) as $key => $item ) {
			$redacted[ $person->redact( (string) $key ) ] = self::redact_value( $person, $item );
		}

		return (object) $redacted;
	}
}
