<?php

declare( strict_types = 1 );

namespace Rowferry\Privacy;

use Rowferry\Background\Task;
use Rowferry\Database\Primary_Server;
use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Jobs\Job;
use Rowferry\Personal_Data\Erased_People;
use Rowferry\Runtime\Failure;
use Rowferry\Targets\Targets;
use WP_Error;

/**
 * The callbacks of Tools → Export Personal Data and Erase Personal Data. Core checks the capability and the nonce.
 *
 * @internal
 */
final class Privacy_Tools {

	private Targets $targets;

	public function __construct( Targets $targets ) {
		$this->targets = $targets;
	}

	public function register(): void {
		add_filter( 'wp_privacy_personal_data_exporters', array( $this, 'add_exporter' ) );
		add_filter( 'wp_privacy_personal_data_erasers', array( $this, 'add_eraser' ), PHP_INT_MAX );
		add_action( 'wp_privacy_personal_data_erased', array( $this, 'finish' ) );
		add_action( 'admin_init', array( Policy_Text::class, 'add' ) );

		add_action( 'delete_user', array( Former_Owners::class, 'note_user' ) );
		add_action( 'remove_user_from_blog', array( Former_Owners::class, 'note_user' ) );
		add_action( 'delete_comment', array( Former_Owners::class, 'note_deleted_comment' ), 10, 2 );
		add_filter( 'wp_anonymize_comment', array( Former_Owners::class, 'note_anonymised_comment' ), 10, 2 );
	}

	/**
	 * @param mixed $exporters Core's list.
	 * @return array<mixed>
	 */
	public function add_exporter( $exporters ): array {
		$exporter = array(
			'exporter_friendly_name' => 'Rowferry',
			'callback'               => array( $this, 'export' ),
		);

		return (array) $exporters + array( 'rowferry' => $exporter );
	}

	/**
	 * Puts Rowferry's eraser first. It needs other plugins' tables, before they are erased, to find the person's rows.
	 *
	 * @param mixed $erasers Core's list.
	 * @return array<mixed>
	 */
	public function add_eraser( $erasers ): array {
		$eraser = array(
			'eraser_friendly_name' => 'Rowferry',
			'callback'             => array( $this, 'erase' ),
		);

		return array( 'rowferry' => $eraser ) + (array) $erasers;
	}

	/**
	 * @param int|string $page From 1.
	 * @return array<string, mixed>|WP_Error
	 */
	public function export( string $address, $page = 1 ) {
		Primary_Server::use_for_reads();
		$search = new Search( $address, false, (int) $page );
		try {
			$done = $this->run( $search, $address );
		} catch ( Failure $refusal ) {
			return $refusal->to_error();
		}

		return array(
			'data' => $search->found->items,
			'done' => $done,
		);
	}

	/**
	 * @param int|string $page From 1.
	 * @return array<string, mixed>|WP_Error
	 */
	public function erase( string $address, $page = 1 ) {
		Primary_Server::use_for_reads();
		$search = new Search( $address, true, (int) $page );
		try {
			return Erasure_Report::of( $search, $this->run( $search, $address ) );
		} catch ( Failure $refusal ) {
			return $refusal->to_error();
		}
	}

	/**
	 * Runs after the last eraser. Deletes the notes that Former_Owners made while core's eraser anonymised comments.
	 *
	 * @param mixed $id The ID of the request.
	 */
	public function finish( $id ): void {
		$request = is_numeric( $id ) ? wp_get_user_request( (int) $id ) : false;
		if ( false !== $request && Schema::is_installed() && ! ( new Search( $request->email, true, 1 ) )->is_stored() ) {
			Former_Owners::forget( $request->email );
		}
	}

	/** @return bool Whether this page was the last. */
	private function run( Search $search, string $address ): bool {
		if ( false === strpos( $address, '@' ) || ! Schema::is_installed() ) {
			return true;
		}
		wp_raise_memory_limit( 'admin' );

		// On every page, since a running import may have created the person's account meanwhile.
		Person_Finder::complete( $search->person, trim( $address ) );
		if ( $search->erases ) {
			$search->save();
			Erased_People::add( $search->person, Schema::jobs(), Sql::prepare( 'state = %s', Job::RUNNING ) );
			Erased_People::add( $search->person, Schema::tasks(), Sql::prepare( 'kind = %s AND state = %s', Task::EXPORT, Task::QUEUED ) );
		}

		// The search of each location may learn something about the person that the later ones need.
		$runner = new Search_Runner(
			new Former_Records(),
			new Staged_Rows_Data(),
			new File_Data(),
			new Journal_Data( $this->targets ),
			new Job_Details_Data(),
			new Source_Id_Data()
		);
		$done   = $runner->run( $search );

		// Data that had to be kept is erased by a later request, which needs all that this one has learnt about the person.
		if ( $done && ! isset( $search->counts['busy'] ) && ! isset( $search->counts['needed_sources'] ) ) {
			$search->forget();
		} else {
			$search->save();
		}

		return $done;
	}
}
