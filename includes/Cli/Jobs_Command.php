<?php

declare( strict_types = 1 );

namespace Rowferry\Cli;

use Rowferry\Api\Plan;
use Rowferry\Api\Refusal;
use Rowferry\Cli\Import\Results;
use Rowferry\Cli\Terminal\Flags;
use Rowferry\Cli\Terminal\Terminal;
use Rowferry\Jobs\Job;
use Rowferry\Jobs\Jobs;
use Rowferry\Runtime\Input;
use Rowferry\Views\Job_View;

/**
 * `wp rowferry jobs`: History's list.
 *
 * @internal
 */
final class Jobs_Command {

	private const USUAL = 'job,state,started,user,file,type,rows,created,updated,unchanged,skipped,failed';

	private const FURTHER = array( 'target', 'expires', 'undone', 'kept' );

	private Jobs $jobs;

	public function __construct( Jobs $jobs ) {
		$this->jobs = $jobs;
	}

	/**
	 * Lists the imports that have not expired, newest first.
	 *
	 * An administrator sees everyone's. A job is running until it ends, even if its process has been killed.
	 *
	 * ## OPTIONS
	 *
	 * [--limit=<number>]
	 * : Only the newest. By default all.
	 *
	 * [--fields=<fields>]
	 * : The columns, separated by commas. By default job, state, started, user,
	 * file, type, rows, created, updated, unchanged, skipped and failed. There
	 * are also target, expires, undone and kept.
	 *
	 * [--format=<format>]
	 * : table, json, csv, yaml, ids or count.
	 *
	 * ## EXAMPLES
	 *
	 *     wp rowferry jobs
	 *     wp rowferry jobs --limit=1 --fields=job,state,failed --format=json
	 *
	 * @phpstan-param list<string> $args
	 * @phpstan-param array<string, mixed> $flags
	 */
	public function __invoke( array $args, array $flags ): void {
		Shell::run( 'import', fn() => $this->show( Flags::of_command( $flags ) ) );
	}

	private function show( Flags $flags ): void {
		$format = $flags->one_of( 'format', array( 'table', 'json', 'csv', 'yaml', 'ids', 'count' ) ) ?? 'table';
		$fields = wp_parse_list( $flags->text( 'fields' ) ?? self::USUAL );
		$known  = array_merge( wp_parse_list( self::USUAL ), self::FURTHER );
		$limit  = $flags->text( 'limit' ) ?? '999999999';
		foreach ( array_diff( $fields, $known ) as $field ) {
			throw Flags::not_among( 'fields', $field, $known );
		}
		if ( 1 !== preg_match( '/^[1-9]\d{0,8}$/D', $limit ) ) {
			throw Refusal::invalid( __( '--limit takes a whole number from 1.', 'rowferry' ) );
		}

		$jobs  = $this->jobs->latest( '', (int) $limit, 0 );
		$items = 'ids' === $format || 'count' === $format
			? array_column( $jobs, 'id' )
			: array_map( array( self::class, 'describe' ), $jobs );
		Terminal::items( $items, compact( 'format', 'fields' ) );
	}

	/** @return array<string, int|string> */
	private static function describe( Job $job ): array {
		$view   = new Input( Job_View::job( $job ) );
		$item   = array(
			'job'  => $job->id,
			'file' => Terminal::without_controls( $view->text( 'file_name' ) ),
		);
		$counts = array();
		foreach ( array( 'state', 'started', 'expires', 'user', 'target', 'type' ) as $name ) {
			$item[ $name ] = Terminal::without_controls( $view->text( $name ) );
		}
		foreach ( array( 'rows', 'undone', 'kept' ) as $name ) {
			$item[ $name ] = $view->number( $name );
		}
		foreach ( Plan::OUTCOMES as $outcome ) {
			$counts[ $outcome ] = $view->group( 'counts' )->number( $outcome );
		}

		return $item + Results::named( $counts );
	}
}
