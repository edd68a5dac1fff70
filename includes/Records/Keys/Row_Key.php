<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Keys;

use Rowferry\Api\Plan;
use Rowferry\Runtime\Lower_Case;

/**
 * The key of one row.
 *
 * Saving can change a key: markup is filtered, and a custom field may have a sanitiser. So a row finds the records that
 * have its key as the file spells it, or as it would be stored. A second import then finds what the first created.
 *
 * @internal
 */
final class Row_Key {

	/** The fields that are slugs, which core cuts short when they are too long. */
	private const SLUGS = array( 'post_name', 'slug' );

	/** The fields in which letter case does not count. */
	private const NAMES = array( 'post_title', 'name' );

	private string $field;

	private string $cell;

	private string $stored;

	/** @var array<string> The normalised forms of `spellings()`. */
	private array $forms;

	private function __construct() {}

	/**
	 * Sets the plans' keys, and refuses each row whose key cannot be stored whole.
	 *
	 * @param array<Plan>                      $plans The batch.
	 * @param callable(string, string): string $form  The form in which a field's value is compared.
	 * @param callable(Plan, string): string   $save  What a row would store for a trimmed cell.
	 * @return array<self> Under the indexes of the plans that have a key.
	 */
	public static function of_batch( array $plans, string $field, callable $form, callable $save ): array {
		$keys = array();
		foreach ( $plans as $index => $plan ) {
			$cell = $plan->cells[ $field ] ?? '';
			if ( ! $plan->is_open() || '' === Key_Form::trim( $cell ) ) {
				continue;
			}

			$key         = new self();
			$key->field  = $field;
			$key->cell   = $cell;
			$key->stored = $save( $plan, Key_Form::trim( $cell ) );
			$key->forms  = array_map( static fn( string $text ): string => $form( $field, $text ), $key->spellings() );
			$key->check( $plan );
			if ( $plan->is_open() ) {
				$plan->key      = $key->forms[0];
				$keys[ $index ] = $key;
			}
		}

		return $keys;
	}

	/**
	 * The texts to search the site for.
	 *
	 * @param array<self> $keys Of a batch.
	 * @return list<string>
	 */
	public static function texts( array $keys ): array {
		return array_merge( array(), ...array_map( static fn( self $key ): array => $key->spellings(), array_values( $keys ) ) );
	}

	/**
	 * @template Found of array{id: string, value: string}
	 * @param array<list<Found>> $found By the form of their value.
	 * @return list<Found> The records that have this key.
	 */
	public function among( array $found ): array {
		$records = array();
		foreach ( array_unique( $this->forms ) as $form ) {
			$records = array_merge( $records, $found[ $form ] ?? array() );
		}

		return $records;
	}

	/**
	 * Where a site has a key in several spellings, a row means the records that spell it as the row does. So an export of
	 * such records still comes back unchanged.
	 *
	 * @param array<array{id: string, value: string}> $records Those with this key.
	 * @return list<string> Record IDs.
	 */
	public function candidates( array $records ): array {
		$same_spelling = array();
		if ( count( $records ) > 1 ) {
			$same_spelling = array_filter( $records, fn( array $record ): bool => $this->has_spelling( $record['value'] ) );
		}

		return array_values( array_unique( array_column( array() === $same_spelling ? $records : $same_spelling, 'id' ) ) );
	}

	private function has_spelling( string $value ): bool {
		$ignores_case = in_array( $this->field, self::NAMES, true );

		return $ignores_case ? Lower_Case::of( $value ) === Lower_Case::of( $this->cell ) : $value === $this->cell;
	}

	/** @return list<string> The stored value, and the cell if it differs. */
	private function spellings(): array {
		return $this->stored === $this->cell ? array( $this->stored ) : array( $this->stored, $this->cell );
	}

	private function check( Plan $plan ): void {
		if ( ! $plan->is_open() ) {
			return;
		}
		if ( '' === $this->forms[0] ) {
			/* translators: %s: The text of a cell. */
			$message = __( 'WordPress would store nothing of the key “%s”, so no import could find this record again. Change it, or match on another field.', 'rowferry' );
			$plan->fail( 'invalid_key', $this->field, $message, $this->cell );
		} elseif ( in_array( $this->field, self::SLUGS, true ) && Key_Form::is_cut_slug( $this->cell ) ) {
			/* translators: %s: A slug. */
			$message = __( 'WordPress would cut the slug “%s” short, and it could then mean another record. Shorten it, or match on another field.', 'rowferry' );
			$plan->fail( 'too_long', $this->field, $message, $this->cell );
		}
	}
}
