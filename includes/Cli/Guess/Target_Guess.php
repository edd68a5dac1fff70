<?php

declare( strict_types = 1 );

namespace Rowferry\Cli\Guess;

use Rowferry\Api\Refusal;
use Rowferry\Api\Target;
use Rowferry\Cli\Terminal\Flags;
use Rowferry\Formats\Csv\Row;
use Rowferry\Formats\Csv\Table;
use Rowferry\Recipe\Mapping;
use Rowferry\Recipe\Values\Choices;
use Rowferry\Recipe\Values\Data;
use Rowferry\Recipe\Values\Words;
use Rowferry\Stamps\Stamp;
use Rowferry\Targets\Targets;

/**
 * Finds the target that suits a file, as `propose-target.ts` does. Of two that suit it equally, the earlier wins.
 *
 * @internal
 */
final class Target_Guess {

	/** Targets whose types each have fields of their own, and so have to be tried one by one. */
	private const VARIED = array( 'meta', 'table' );

	private const MAX_TYPES = 40;

	private Table $table;

	private string $file_name;

	private ?Mapping $best = null;

	private float $fit = -INF;

	public function __construct( Table $table, string $file_name ) {
		$this->table     = $table;
		$this->file_name = $file_name;
	}

	/**
	 * The mapping that the headers suggest, within `--target` and `--type`.
	 *
	 * @throws Refusal When the user has no such target or type.
	 */
	public function mapping( Targets $targets, Flags $flags ): Mapping {
		$all   = $targets->all();
		$types = self::offered_types( $all, $flags );

		$has_type_column = null !== Words::column_of( 'post_type', $this->table->headers );
		foreach ( $types as $name => $labels ) {
			// A column of post types says more than a file's name.
			$named = 'posts' === $name && $has_type_column ? null : $this->type_in_name( $name, $labels );
			$this->attempt( $all[ $name ], $named ?? $this->type_of_rows( $all[ $name ], $labels ), 'posts' !== $name && null !== $named );
		}
		foreach ( array_intersect_key( $types, array_flip( self::VARIED ) ) as $name => $labels ) {
			foreach ( array_slice( array_keys( $labels ), 1, self::MAX_TYPES - 1 ) as $other ) {
				$leads = null !== $this->best && $this->best->target->name() === $name;
				if ( $this->fit < count( $this->table->headers ) * ( $leads ? 1 : 0.5 ) ) {
					$this->attempt( $all[ $name ], (string) $other, false );
				}
			}
		}
		if ( null === $this->best ) {
			throw Refusal::forbidden( __( 'This user may not edit anything that Rowferry can import.', 'rowferry' ) );
		}

		return $this->best;
	}

	/**
	 * @param array<string, Target> $targets By name.
	 * @return array<string, array<string, string>> By target, the labels of the types that the flags allow.
	 */
	private static function offered_types( array $targets, Flags $flags ): array {
		$types = array_filter( array_map( static fn( Target $target ): array => Targets::offered( $target, 'import' ), $targets ) );
		$name  = $flags->one_of( 'target', array_keys( $types ) );
		if ( null !== $name ) {
			$types = array( $name => $types[ $name ] );
		}
		$all_labels = array_replace( array(), ...array_values( $types ) );
		$type       = $flags->one_of( 'type', array_map( 'strval', array_keys( $all_labels ) ) );
		$only_type  = static fn( array $labels ): array => array_intersect_key( $labels, array( (string) $type => true ) );

		return null === $type ? $types : array_filter( array_map( $only_type, $types ) );
	}

	/**
	 * A mapping's fit is about the number of columns that it has a field for.
	 */
	private function attempt( Target $target, string $type, bool $is_named ): void {
		$mapping = $this->guess( $target, $type );
		$fit     = -1.5 * count( $mapping->missing() );
		foreach ( $mapping->columns as $column => $field ) {
			// A field's own name is better evidence than an alias.
			$weight = Words::fold( $this->table->headers[ $column ] ) === Words::fold( $field ) ? 1.2 : 1;
			$fit   += Mapping::is_meta( $field ) ? 0 : $weight;
		}
		$fit += $is_named ? 0.5 : 0;
		if ( $fit > $this->fit ) {
			$this->fit  = $fit;
			$this->best = $mapping;
		}
	}

	private function guess( Target $target, string $type ): Mapping {
		$mapping          = Mapping::blank( $target, $type );
		$mapping->columns = Headers::guess( $this->table->headers, $mapping );
		// Most dumps have the modified date. Only a stamp tells an edit of it from a date that has gone stale.
		if ( null === Words::column_of( Stamp::HEADER, $this->table->headers ) ) {
			$mapping->columns = array_diff( $mapping->columns, Data::file( 'words' )->texts( 'notGuessed' ) );
		}

		return $mapping;
	}

	/**
	 * The type that all rows name, or else the first.
	 *
	 * @param array<string, string> $labels By type.
	 */
	private function type_of_rows( Target $target, array $labels ): string {
		$first   = (string) key( $labels );
		$mapping = $this->guess( $target, $first );
		$column  = $mapping->column_of( 'post_type' );
		if ( null === $column ) {
			return $first;
		}
		$choices = new Choices( $mapping->fields['post_type'] );
		$type_of = static fn( Row $row ): string => (string) $choices->read( $row->cells[ $column ] ?? '' );
		$named   = array_unique( array_map( $type_of, $this->table->sample ) );

		return 1 === count( $named ) && isset( $labels[ current( $named ) ] ) ? current( $named ) : $first;
	}

	/**
	 * The type whose name or label the file's name holds as whole words; the longest, for post_tag is not post. A post
	 * type needs its label, since “page” and “post” turn up in any name.
	 *
	 * @param array<string, string> $labels By type.
	 */
	private function type_in_name( string $target, array $labels ): ?string {
		$name  = self::spaced_words( $this->file_name );
		$found = '';
		foreach ( $labels as $type => $label ) {
			$has_label = false !== strpos( $name, self::spaced_words( $label ) );
			$has_name  = 'posts' !== $target && false !== strpos( $name, self::spaced_words( (string) $type ) );
			if ( ( $has_label || $has_name ) && strlen( (string) $type ) > strlen( $found ) ) {
				$found = (string) $type;
			}
		}

		return '' === $found ? null : $found;
	}

	private static function spaced_words( string $text ): string {
		$words = explode( ' ', (string) preg_replace( '/[^\p{L}\p{N}]+/u', ' ', $text ) );

		return ' ' . implode( ' ', array_map( array( Words::class, 'fold' ), $words ) ) . ' ';
	}
}
