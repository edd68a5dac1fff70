<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Undo_Checks;

/**
 * Why an undo cannot simply delete or restore a record: something points at the record, or keeps one of its earlier values
 * from coming back.
 *
 * @internal
 */
final class Obstacle {

	/** A whole sentence for the user. */
	public string $reason;

	/** Whether it applies even when the user insists, because the site would be left inconsistent. */
	public bool $is_firm;

	/** The ID of the record that causes it, if that is of the same target, since the same undo may take that record back too. */
	public string $cause = '';

	/**
	 * The fields of that record that cause it. Restoring one of them removes the obstacle, as deleting the record does.
	 *
	 * @var list<string>
	 */
	public array $fields = array();

	private function __construct( string $reason, bool $is_firm ) {
		$this->reason  = $reason;
		$this->is_firm = $is_firm;
	}

	/**
	 * An obstacle that the user can override by insisting.
	 */
	public static function soft( string $reason ): self {
		return new self( $reason, false );
	}

	public static function firm( string $reason ): self {
		return new self( $reason, true );
	}

	/**
	 * A copy that names the record which causes it.
	 */
	public function caused_by( string $id, string ...$fields ): self {
		$copy         = clone $this;
		$copy->cause  = $id;
		$copy->fields = $fields;

		return $copy;
	}

	/**
	 * Joins lists of obstacles, record by record.
	 *
	 * @param array<list<self>> ...$lists Each by record ID.
	 * @return array<list<self>>
	 */
	public static function merge( array ...$lists ): array {
		$merged = array();
		foreach ( $lists as $list ) {
			foreach ( $list as $id => $obstacles ) {
				$merged[ $id ] = array_merge( $merged[ $id ] ?? array(), $obstacles );
			}
		}

		return $merged;
	}

	/**
	 * @param array<int|string> $ids Record IDs.
	 * @return array<list<self>> By record ID.
	 */
	public function of_each( array $ids ): array {
		return array_fill_keys( $ids, array( $this ) );
	}

	/**
	 * The uses of some records in the form of `Writer::dependants()`.
	 *
	 * @param array<list<self>> $uses By record ID.
	 * @return array<list<string>>
	 */
	public static function causes( array $uses ): array {
		return array_map( static fn( array $obstacles ): array => array_column( $obstacles, 'cause' ), $uses );
	}
}
