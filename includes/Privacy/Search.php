<?php

declare( strict_types = 1 );

namespace Rowferry\Privacy;

use Rowferry\Personal_Data\Person;
use Rowferry\Runtime\Input;

/**
 * One request to export or erase a person’s data.
 *
 * Core calls back with nothing but the address and a page number, so the place that a search has reached is kept in
 * a transient. A search that finds none starts again, which does no harm.
 *
 * @internal
 */
final class Search {

	/** Starts the names of the transients. */
	public const PREFIX = 'rowferry_privacy_';

	public bool $erases;

	public Person $person;

	/** The position in the list of locations. */
	public int $location = 0;

	/** The item that the search is in, or has last finished. */
	public int $item = 0;

	/** Where to continue within the item; null between items. */
	public ?int $from = null;

	/** Since when an erasure has been waiting for the item's locks, as a Unix time; otherwise 0. */
	public int $waiting_since = 0;

	/** @var array<string, int> What an erasure has done, by the names that Erasure_Report knows. */
	public array $counts = array();

	/** What this page of an export has found. */
	public Found_Data $found;

	private string $transient;

	/** @param int $page 1 begins a search, and a later page continues it. */
	public function __construct( string $address, bool $erases, int $page ) {
		$this->erases    = $erases;
		$this->transient = self::PREFIX . ( $erases ? 'erase_' : 'export_' ) . Person::digest( 'address', $address );
		$json            = get_transient( $this->transient );
		$stored          = Input::from_json( is_string( $json ) && ( $erases || $page > 1 ) ? $json : '' );

		// An erasure that did not finish may have removed the entries that led to the person's earlier addresses.
		$this->person = Person::from( $stored->group( 'person' ) );
		$this->found  = new Found_Data( $this->person );
		if ( $page > 1 ) {
			$this->location      = $stored->number( 'location', 0 );
			$this->item          = $stored->number( 'item', 0 );
			$this->from          = $stored->has( 'from' ) ? (int) $stored->text( 'from' ) : null;
			$this->waiting_since = (int) $stored->text( 'waiting_since', '0' );
			$this->counts        = array_map( 'intval', $stored->map( 'counts' ) );
		}
	}

	public function count( string $name, int $number = 1 ): void {
		if ( $number > 0 ) {
			$this->counts[ $name ] = ( $this->counts[ $name ] ?? 0 ) + $number;
		}
	}

	public function is_stored(): bool {
		return false !== get_transient( $this->transient );
	}

	public function save(): void {
		$state = array(
			'person'        => $this->person,
			'location'      => $this->location,
			'item'          => $this->item,
			'from'          => null === $this->from ? null : (string) $this->from,
			'waiting_since' => (string) $this->waiting_since,
			'counts'        => array_map( 'strval', $this->counts ),
		);
		set_transient( $this->transient, wp_json_encode( $state ), DAY_IN_SECONDS );
	}

	public function forget(): void {
		delete_transient( $this->transient );
	}
}
