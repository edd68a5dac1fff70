<?php

declare( strict_types = 1 );

namespace Rowferry\Targets;

use Rowferry\Api\Field;
use Rowferry\Api\Fields;
use Rowferry\Api\Internal\Merge_Settings;
use Rowferry\Api\Meta_Keys;
use Rowferry\Api\Refusal;
use Rowferry\Api\Settings;
use Rowferry\Api\Target;
use Rowferry\Blocks\Block_Converter;
use Rowferry\Cells\Value_Check;
use Rowferry\Runtime\Input;

/**
 * Reads an import's settings from a request or a stored job, and checks them against the current user.
 *
 * @internal
 */
final class Settings_Reader {

	private const MAX_FIELDS = 2000;

	/**
	 * @param bool $without_gone Whether to leave out the fields of stores that are not registered any more.
	 * @throws Refusal When they are incomplete, contradict each other or are not the current user's to choose.
	 */
	public static function read( Input $input, Targets $targets, bool $without_gone = false ): Settings {
		$type    = $input->text( 'type' );
		$target  = $targets->get( $input->text( 'target' ), $type, 'import' );
		$offered = $target->fields( $type );
		$names   = $input->texts( 'fields' );
		if ( $without_gone && null !== $offered->meta ) {
			$listed   = array_column( $offered->all(), 'name' );
			$is_known = static fn( string $name ): bool => in_array( $name, $listed, true ) || 1 === preg_match( '/^(meta|tax):/', $name );
			$names    = array_values( array_filter( $names, $is_known ) );
		}
		$fields = self::fields( $names, $offered );

		$settings               = new Settings( $target, $type, self::options( $input->map( 'options' ), $target ) );
		$settings->fields       = $fields;
		$settings->match        = $input->text( 'match', '' );
		$settings->mode         = $input->one_of( 'mode', array( Settings::CREATE, Settings::UPDATE, Settings::UPSERT ) );
		$settings->blanks_clear = 'clear' === $input->one_of( 'blanks', array( 'keep', 'clear' ) );
		$settings->flat         = $input->texts( 'flat' );
		$settings->computed     = $input->texts( 'computed' );
		$settings->merge        = Merge_Settings::from( $input );
		$settings->lists        = self::lists( $input, $fields, $without_gone );
		$settings->references   = self::references( $input, $settings );
		$settings->blocks       = $input->flag( 'blocks' );
		self::check_match( $settings );
		self::check_blocks( $settings );

		return $settings;
	}

	/**
	 * @param list<string> $names Of the mapped fields.
	 * @return array<string, Field>
	 */
	private static function fields( array $names, Fields $offered ): array {
		if ( array() === $names || count( $names ) > self::MAX_FIELDS ) {
			throw Refusal::invalid( __( 'Map at least one column, and at most 2,000.', 'rowferry' ) );
		}

		$fields = array();
		foreach ( $names as $name ) {
			if ( isset( $fields[ $name ] ) ) {
				/* translators: %s: The name of a field. */
				throw Refusal::invalid( sprintf( __( 'Two columns are mapped to “%s”. Leave one out.', 'rowferry' ), $name ) );
			}
			$fields[ $name ] = $offered->get( $name );
		}

		return $fields;
	}

	/**
	 * Accepts only the options that the target offers this user.
	 *
	 * @param array<string, string> $values
	 * @return array<string, string>
	 */
	private static function options( array $values, Target $target ): array {
		$offered = array_column( $target->options(), null, 'name' );
		foreach ( $values as $name => $value ) {
			if ( ! isset( $offered[ $name ] ) ) {
				/* translators: %s: The name of an option. */
				$message = __( 'The option “%s” does not exist here, or you are not allowed to use it.', 'rowferry' );
				throw Refusal::forbidden( sprintf( $message, $name ) );
			}
			$problem = Value_Check::of_type( $offered[ $name ], $value );
			if ( null !== $problem ) {
				throw Refusal::invalid( $offered[ $name ]->label . ': ' . $problem->message );
			}
		}

		return $values;
	}

	/**
	 * @param array<string, Field> $fields The mapped ones.
	 * @return array<string, string>
	 */
	private static function lists( Input $input, array $fields, bool $without_gone ): array {
		$modes = $without_gone ? array_intersect_key( $input->map( 'lists' ), $fields ) : $input->map( 'lists' );
		foreach ( array_keys( $modes ) as $name ) {
			$mode = $input->group( 'lists' )->one_of( (string) $name, Settings::LIST_MODES );
			if ( Settings::REPLACE !== $mode && ! ( isset( $fields[ $name ] ) && $fields[ $name ]->is_list() ) ) {
				/* translators: %s: The name of a field. */
				$message = __( 'Nothing can be added to “%s” or removed from it: it is not mapped, or is no list of terms or roles.', 'rowferry' );
				throw Refusal::invalid( sprintf( $message, $name ) );
			}
		}

		return array_diff( $modes, array( Settings::REPLACE ) );
	}

	/** @return array<string, string> */
	private static function references( Input $input, Settings $settings ): array {
		$kinds = $input->map( 'references' );
		foreach ( array_keys( $kinds ) as $name ) {
			$input->group( 'references' )->one_of( (string) $name, array( 'post', 'user' ) );
			if ( ! isset( $settings->fields[ $name ] ) || null === Meta_Keys::of_field( (string) $name ) ) {
				/* translators: %s: The name of a field. */
				$message = __( '“%s” cannot store the ID of a post or user: it is not mapped, or is no custom field.', 'rowferry' );
				throw Refusal::invalid( sprintf( $message, $name ) );
			}
			if ( $name === $settings->match ) {
				/* translators: %s: The name of a field. */
				$message = __( 'Rows cannot be matched on “%s”, whose cells name a post or user. Match on another field.', 'rowferry' );
				throw Refusal::invalid( sprintf( $message, $name ) );
			}
		}

		return $kinds;
	}

	private static function check_blocks( Settings $settings ): void {
		if ( $settings->blocks && ( 'posts' !== $settings->target->name() || ! isset( $settings->fields[ Block_Converter::FIELD ] ) ) ) {
			throw Refusal::invalid( __( 'Only the content of posts can be stored as blocks, and nothing fills that field.', 'rowferry' ) );
		}
	}

	private static function check_match( Settings $settings ): void {
		if ( '' === $settings->match && Settings::CREATE !== $settings->mode ) {
			throw Refusal::invalid( __( 'To update records, choose a field to match rows on.', 'rowferry' ) );
		}
		if ( '' !== $settings->match && ! ( $settings->fields[ $settings->match ]->key ?? false ) ) {
			/* translators: %s: The name of a field. */
			$message = __( 'Rows cannot be matched on “%s”: it is not mapped, or does not identify a record.', 'rowferry' );
			throw Refusal::invalid( sprintf( $message, $settings->match ) );
		}
	}
}
