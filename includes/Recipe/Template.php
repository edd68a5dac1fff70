<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe;

use Rowferry\Api\Internal\Merge_Settings;
use Rowferry\Api\Problem;
use Rowferry\Api\Refusal;
use Rowferry\Recipe\Values\Data;
use Rowferry\Recipe\Values\Words;
use Rowferry\Runtime\Input;
use Rowferry\Runtime\Text;
use Rowferry\Targets\Targets;
use WP_Error;

/**
 * A template of the import page, of any version so far. Everything in it is honoured, or the template is refused.
 *
 * @internal
 */
final class Template {

	/** What the first release's WP-CLI command let a template leave out. */
	private const DEFAULTS = array(
		'name'     => '',
		'mode'     => 'create',
		'options'  => array(),
		'unescape' => false,
	);

	private Input $data;

	private function __construct( Input $data ) {
		$this->data = $data;
	}

	/** @throws Refusal When the text is no template, or has anything that this release does not know. */
	public static function from_json( string $json ): self {
		$data = Input::from_json( (string) preg_replace( '/^\xEF\xBB\xBF/', '', $json ) )->jsonSerialize() + self::DEFAULTS;
		if ( 'template' !== ( $data['rowferry'] ?? null ) ) {
			throw Refusal::invalid( __( 'This file is not a Rowferry template.', 'rowferry' ) );
		}
		$schema  = Data::file( 'template.schema' );
		$version = $data['version'] ?? null;
		$known   = $schema->group( 'properties' )->group( 'version' )->group( 'enum' )->jsonSerialize();
		if ( is_int( $version ) && $version > max( 1, ...$known ) ) {
			/* translators: %d: The version of a template's format. */
			$message = __( 'This template has version %d, from a newer Rowferry. Update the plugin to use it.', 'rowferry' );

			throw Refusal::invalid( sprintf( $message, $version ) );
		}

		$error = rest_validate_value_from_schema( $data, $schema->jsonSerialize(), 'template' );
		if ( $error instanceof WP_Error ) {
			/* translators: %s: WordPress's message about a place in a template's JSON. */
			$message = __( 'This template is damaged, or has a choice that this Rowferry does not know: %s', 'rowferry' );

			throw Refusal::invalid( sprintf( $message, $error->get_error_message() ) );
		}

		$clean = (array) rest_sanitize_value_from_schema( $data, $schema->jsonSerialize() );
		self::refuse_wrong_types( $data, $clean, 'template' );

		return new self( new Input( $clean ) );
	}

	/**
	 * WordPress's validator lets "true" pass for true, and "5" for 5. The page and the Node command do not.
	 *
	 * @param mixed $written A part of the template.
	 * @param mixed $clean   The same part, cast to the schema's types.
	 */
	private static function refuse_wrong_types( $written, $clean, string $place ): void {
		if ( is_array( $written ) && is_array( $clean ) ) {
			foreach ( $written as $key => $part ) {
				self::refuse_wrong_types( $part, $clean[ $key ] ?? null, "{$place}[{$key}]" );
			}
		} elseif ( is_string( $written ) !== is_string( $clean ) || is_bool( $written ) !== is_bool( $clean ) ) {
			/* translators: %s: A place in a template's JSON. */
			$message = __( 'This template is damaged. Export it again, or correct it: %s', 'rowferry' );

			throw Refusal::invalid( sprintf( $message, $place ) );
		}
	}

	public function layout(): ?Input {
		return $this->data->has( 'layout' ) ? $this->data->group( 'layout' ) : null;
	}

	/**
	 * Maps a file as the template says. A field that this site lacks is left out.
	 *
	 * @param list<string> $headers The file's.
	 * @param string|null  $target  Overrides the template's, as `$type` does.
	 * @throws Refusal When the file lacks a column, or the user may not import that type.
	 */
	public function mapping( array $headers, Targets $targets, ?string $target = null, ?string $type = null ): Mapping {
		$type  ??= $this->data->text( 'type' );
		$mapping = Mapping::blank( $targets->get( $target ?? $this->data->text( 'target' ), $type, 'import' ), $type );

		$mapping->match    = $this->data->text( 'match' );
		$mapping->mode     = $this->data->text( 'mode' );
		$mapping->blanks   = $this->data->text( 'blanks' );
		$mapping->options  = $this->data->map( 'options' );
		$mapping->lists    = $this->data->map( 'lists' );
		$mapping->unescape = $this->data->flag( 'unescape' );
		$mapping->only     = $this->data->groups( 'only' );
		foreach ( Merge_Settings::VALUES as $name => $values ) {
			$mapping->merge[ $name ] = $this->data->one_of( $name, $values );
		}

		// The rows of a file of failed rows have been through the replacements already.
		$dropped = in_array( Problem::HEADER, $headers, true ) ? array( 'header', 'field', 'replacements' ) : array( 'header', 'field' );
		foreach ( $this->find_columns( $headers ) as $place => $column ) {
			$choices = array_diff_key( $column->jsonSerialize(), array_flip( $dropped ) );
			if ( null !== $mapping->field( $column->text( 'field', '' ) ) ) {
				$mapping->columns[ $place ] = $column->text( 'field' );
			} elseif ( $column->has( 'field' ) || 1 === $this->data->number( 'version' ) ) {
				// Otherwise the column is meant to have no field, and a formula reads it as its choices say.
				$choices = wp_array_slice_assoc( $choices, array( 'replacements' ) );
			}
			$mapping->choices[ $place ] = $choices;
		}
		foreach ( $this->data->groups( 'fixed' ) as $index => $fixed ) {
			$mapping->columns[ count( $headers ) + $index ] = $fixed->text( 'field' );
			$mapping->choices[ count( $headers ) + $index ] = array( 'default' => $fixed->text( 'value' ) );
		}
		$place = count( $headers ) + count( $this->data->groups( 'fixed' ) );
		foreach ( $this->data->groups( 'computed' ) as $computed ) {
			if ( null !== $mapping->field( $computed->text( 'field' ) ) ) {
				$mapping->columns[ $place ]   = $computed->text( 'field' );
				$mapping->choices[ $place++ ] = array_diff_key( $computed->jsonSerialize(), array( 'field' => true ) );
			}
		}
		ksort( $mapping->columns );

		return $mapping;
	}

	/** @return array<string> The fields and options that the template names and the mapping's target lacks. */
	public function unknown_names( Mapping $mapping ): array {
		$parts   = array_merge( $this->data->groups( 'columns' ), $this->data->groups( 'fixed' ), $this->data->groups( 'computed' ) );
		$fields  = array_map( static fn( Input $part ): string => $part->text( 'field', '' ), $parts );
		$lacking = array_filter( $fields, static fn( string $field ): bool => '' !== $field && null === $mapping->field( $field ) );
		$offered = array_column( $mapping->target->options(), 'name' );

		return array_merge( $lacking, array_diff( array_keys( $this->data->map( 'options' ) ), $offered ) );
	}

	/**
	 * Headers that differ only in case or punctuation keep apart if they can.
	 *
	 * @param list<string> $headers The file's.
	 * @return array<int, Input> The template's columns, by their place in the file.
	 */
	private function find_columns( array $headers ): array {
		$columns = $this->data->groups( 'columns' );
		$spare   = array_diff( $headers, array_map( static fn( Input $column ): string => $column->text( 'header' ), $columns ) );
		$found   = array();
		$missing = array();
		foreach ( $columns as $column ) {
			$header = $column->text( 'header' );
			$place  = array_search( $header, $headers, true );
			$place  = false === $place ? Words::column_of( $header, $spare ) : $place;
			if ( null !== $place && ! isset( $found[ $place ] ) ) {
				$found[ $place ] = $column;
				unset( $spare[ $place ] );
			} elseif ( $column->has( 'field' ) ) {
				$missing[] = $header;
			}
		}
		if ( array() !== $missing ) {
			/* translators: 1: A list of column headers, 2: Another such list. */
			$message = __( 'The template needs columns that this file lacks: %1$s. Its header was read as: %2$s', 'rowferry' );
			$message = sprintf( $message, implode( ', ', $missing ), Text::brief( implode( ', ', $headers ) ) );
			$layout  = $this->data->group( 'layout' );
			if ( $layout->has( 'headerRow' ) ) {
				/* translators: %d: The number of a row. */
				$where    = __( '(The template looks for the header in row %d.)', 'rowferry' );
				$message .= ' ' . sprintf( $where, $layout->number( 'headerRow' ) );
			}

			throw Refusal::invalid( $message );
		}

		return $found;
	}
}
