<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe;

use Rowferry\Api\Refusal;
use Rowferry\Formats\Csv\Unreadable;
use Rowferry\Runtime\Input;
use Rowferry\Targets\Targets;
use Rowferry\Templates\Templates;

/**
 * Applies a template of the import page.
 *
 * Everything in a template is honoured, or the template is refused.
 *
 * @internal
 */
final class Template {

	/** A column's choices, with the values that each takes. */
	public const WAYS = array(
		'dateOrder' => Date_Column::ORDERS,
		'separator' => List_Column::SEPARATORS,
		'decimal'   => Number_Column::MARKS,
	);

	/**
	 * Maps a file as a template says.
	 *
	 * @param string       $name    That of a template of the site, or the path of a downloaded one.
	 * @param list<string> $headers The file's.
	 * @throws Refusal When it is not there, does not fit the file, or needs the browser's reader.
	 */
	public static function mapping( string $name, array $headers, Targets $targets, ?string $target, ?string $type ): Mapping {
		$template = self::find( $name );
		$type     = $type ?? $template->text( 'type' );
		$mapping  = Mapping::blank( $targets->get( $target ?? $template->text( 'target' ), $type, 'import' ), $type );

		$mapping->match    = $template->text( 'match' );
		$mapping->mode     = $template->one_of( 'mode', Mapping::MODES );
		$mapping->blanks   = $template->text( 'blanks' );
		$mapping->options  = $template->map( 'options' );
		$mapping->unescape = $template->flag( 'unescape' );

		$columns = $template->groups( 'columns' );
		$free    = array_diff( $headers, array_map( static fn( Input $column ): string => $column->text( 'header' ), $columns ) );
		$missing = array();
		foreach ( array_filter( $columns, static fn( Input $column ): bool => $column->has( 'field' ) ) as $column ) {
			$header = $column->text( 'header' );
			$place  = array_search( $header, $headers, true );
			$place  = false === $place ? array_search( Words::fold( $header ), array_map( array( Words::class, 'fold' ), $free ), true ) : $place;
			if ( false === $place ) {
				$missing[] = $header;
			} elseif ( null !== $mapping->field( $column->text( 'field' ) ) ) {
				$mapping->columns[ $place ] = $column->text( 'field' );
				$mapping->ways[ $place ]    = self::ways( $column );
				unset( $free[ $place ] );
			}
		}
		if ( array() !== $missing ) {
			/* translators: %s: A list of column headers. */
			throw Refusal::invalid( sprintf( __( 'The template needs columns that this file lacks: %s.', 'rowferry' ), implode( ', ', $missing ) ) );
		}

		foreach ( $template->groups( 'fixed' ) as $index => $fixed ) {
			$mapping->columns[ count( $headers ) + $index ] = $fixed->text( 'field' );
			$mapping->ways[ count( $headers ) + $index ]    = array( 'default' => $fixed->text( 'value' ) );
		}

		return $mapping;
	}

	private static function find( string $name ): Input {
		$templates = new Templates( 'import' );
		if ( in_array( $name, array_column( $templates->all(), 'name' ), true ) || false !== strpos( $name, '://' ) || ! is_file( $name ) ) {
			return $templates->get( $name );
		}

		// phpcs:ignore WordPress.WP.AlternativeFunctions -- A local file.
		$json     = is_readable( $name ) ? (string) file_get_contents( $name, false, null, 0, MB_IN_BYTES ) : '';
		$template = Input::from_json( (string) preg_replace( '/^\xEF\xBB\xBF/', '', $json ) );
		if ( 'template' !== $template->text( 'rowferry', '' ) ) {
			throw Refusal::invalid( __( 'This file is not a Rowferry template.', 'rowferry' ) );
		}
		if ( 1 !== $template->number( 'version' ) ) {
			throw Refusal::invalid( __( 'This template is from a newer Rowferry. Update the plugin to use it.', 'rowferry' ) );
		}

		return $template;
	}

	/**
	 * Reads a column's choices.
	 *
	 * @return array<string, string>
	 */
	private static function ways( Input $column ): array {
		$rules     = $column->group( 'rules' );
		$has_rules = $rules->flag( 'required' ) || $rules->flag( 'unique' ) || '' !== $rules->text( 'pattern', '' ) || array() !== $rules->texts( 'allowed' ) || $rules->has( 'maxLength' ) || $rules->has( 'min' ) || $rules->has( 'max' );
		if ( $has_rules || $column->has( 'convention' ) ) {
			/* translators: %s: A column's header. */
			throw Unreadable::anywhere( sprintf( __( 'The template has rules or another tool’s conversion for “%s”. Only the import page (Tools → Import CSV) and the Node command “rowferry import” apply those.', 'rowferry' ), $column->text( 'header' ) ) );
		}

		$ways = $column->has( 'default' ) ? array( 'default' => $column->text( 'default' ) ) : array();
		foreach ( self::WAYS as $way => $words ) {
			$ways += $column->has( $way ) ? array( $way => $column->one_of( $way, $words ) ) : array();
		}

		return $ways;
	}
}
