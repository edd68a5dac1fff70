<?php

declare( strict_types = 1 );

namespace Rowferry\Summary;

use Rowferry\Api\Field;
use Rowferry\Api\Plan;
use Rowferry\Api\Problem;
use Rowferry\Api\Settings;

/**
 * What an import will do, in words.
 *
 * Puts the target's own sentences together with those that every target has.
 *
 * @internal
 */
final class Summary {

	/** The user has to confirm an import that takes this many records offline. */
	public const MANY = 5;

	private Settings $settings;

	private Effect_Counts $counts;

	public function __construct( Settings $settings, Effect_Counts $counts ) {
		$this->settings = $settings;
		$this->counts   = $counts;
	}

	/**
	 * New records come first, then updates, then what follows from them, and last what the user may have overlooked.
	 *
	 * @param array<string> $left_out The headers of the columns that no field takes.
	 * @return list<Sentence>
	 */
	public function sentences( array $left_out ): array {
		$target = $this->settings->target;
		$parts  = $target instanceof Has_Consequences ? $target->consequences( $this->settings ) : array();
		$new    = array();
		$rest   = array();
		foreach ( $parts as $part ) {
			foreach ( $part->sentences( $this->counts ) as $sentence ) {
				if ( Plan::CREATE === $sentence->code() ) {
					$new[] = $sentence;
				} else {
					$rest[] = $sentence;
				}
			}
		}

		$merge = ( new Merge_Consequences( $this->settings ) )->sentences( $this->counts );

		$new = array() === $new ? array( $this->new_records() ) : $new;
		$all = array_merge( $new, array( $this->updates(), $this->filtered_out() ), $rest, $this->about_fields(), $merge, $this->known() );
		$all = array_values( array_filter( $all, static fn( Sentence $sentence ): bool => $sentence->rows > 0 ) );
		if ( 0 === $this->counts->rows( Plan::CREATE ) + $this->counts->rows( Plan::UPDATE ) ) {
			array_unshift( $all, new Sentence( 'nothing', 0, __( 'Nothing changes.', 'rowferry' ) ) );
		}
		$left_out = array_merge( $left_out, $this->only_exported() );
		if ( array() !== $left_out ) {
			/* translators: %s: A list of column headers. */
			$all[] = new Sentence( 'not_imported', 0, sprintf( __( 'Not imported: %s.', 'rowferry' ), Wording::first_of( $left_out ) ) );
		}

		return $all;
	}

	/**
	 * The labels of the mapped fields that follow from others, such as the permalink. Editing their cells does nothing.
	 *
	 * @return list<string>
	 */
	private function only_exported(): array {
		$is_derived = static fn( Field $field ): bool => $field->read_only && $field->optional && ! $field->key;

		return array_column( array_filter( $this->settings->fields, $is_derived ), 'label' );
	}

	private function new_records(): Sentence {
		$type = $this->settings->target->types( 'import' )[ $this->settings->type ] ?? $this->settings->type;
		/* translators: 1: A number of records, 2: The name of a table or of a kind of record. */
		$format = _n( '%1$s new record in “%2$s”.', '%1$s new records in “%2$s”.', $this->counts->rows( Plan::CREATE ), 'rowferry' );

		return $this->counts->sentence( Plan::CREATE, '', $format, $type );
	}

	private function updates(): Sentence {
		$rows  = $this->counts->rows( Plan::UPDATE );
		$match = $this->settings->match;
		// A network's account joins a site without any key.
		if ( '' === $match ) {
			/* translators: %s: A number of records. */
			return $this->counts->sentence( Plan::UPDATE, '', _n( '%s update.', '%s updates.', $rows, 'rowferry' ) );
		}

		/* translators: 1: A number of records, 2: The name of a field, such as ID or Slug. */
		$format = _n( '%1$s update, matched by %2$s.', '%1$s updates, matched by %2$s.', $rows, 'rowferry' );

		$label = 'ID' === $match ? __( 'ID', 'rowferry' ) : $this->settings->label( $match );

		return $this->counts->sentence( Plan::UPDATE, '', $format, $label );
	}

	private function filtered_out(): Sentence {
		$rows = $this->counts->rows( Problem::FILTERED_OUT );
		/* translators: %s: A number of rows. */
		$format = _n( '%s row is skipped by your filter.', '%s rows are skipped by your filter.', $rows, 'rowferry' );

		return $this->counts->sentence( Problem::FILTERED_OUT, '', $format );
	}

	/** @return list<Sentence> */
	private function about_fields(): array {
		$added   = $this->counts->rows( 'add' );
		$emptied = $this->counts->rows( 'empty' );
		$kept    = $this->counts->rows( 'blank' );

		/* translators: 1: A number of rows, 2: A list of fields, such as Categories and Tags. */
		$add = _n( '%1$s row brings new %2$s.', '%1$s rows bring new %2$s.', $added, 'rowferry' );
		/* translators: 1: A number of records, 2: A list of fields. */
		$empty = _n( '%1$s record loses a value: %2$s.', '%1$s records lose a value: %2$s.', $emptied, 'rowferry' );
		/* translators: 1: A number of rows, 2: A list of fields. */
		$blank = _n( 'In %1$s row, a blank cell keeps the site’s value: %2$s.', 'In %1$s rows, a blank cell keeps the site’s value: %2$s.', $kept, 'rowferry' );

		return array(
			$this->counts->with_fields( 'add', $this->settings, $add ),
			$this->counts->with_fields( 'empty', $this->settings, $empty ),
			$this->counts->with_fields( 'blank', $this->settings, $blank )->remedy( array( 'blanks' => 'clear' ) ),
		);
	}

	/**
	 * One sentence for each key that would find records for new rows.
	 *
	 * @return list<Sentence>
	 */
	private function known(): array {
		$sentences = array();
		foreach ( $this->counts->details( 'known' ) as list( $field, $rows ) ) {
			/* translators: 1: A number of rows, 2: The name of a field, such as Title. */
			$format = _n( '%1$s new row has the same “%2$s” as a record on the site.', '%1$s new rows have the same “%2$s” as records on the site.', $rows, 'rowferry' );
			$remedy = array( 'match' => $field );
			// An import that only creates would skip those rows instead of updating their records.
			if ( Settings::CREATE === $this->settings->mode ) {
				$remedy['mode'] = Settings::UPSERT;
			}
			$sentence    = $this->counts->sentence( "known {$field}", $field, $format, $this->settings->label( $field ) );
			$sentences[] = $sentence->remedy( $remedy );
		}

		return $sentences;
	}
}
