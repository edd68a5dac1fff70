<?php

declare( strict_types = 1 );

namespace Rowferry\Api\Internal;

use Rowferry\Runtime\Input;

/**
 * How an import tells edits from the rest of a file.
 *
 * The settings `stamps`, `conflicts` and `reformatted`, which are also flags of both commands.
 *
 * @internal
 */
final class Merge_Settings {

	public const ASK  = 'ask';
	public const FILE = 'file';
	public const SITE = 'site';

	/** The values of each setting. The first is its default. */
	public const VALUES = array(
		'stamps'      => array( 'use', 'ignore' ),
		'conflicts'   => array( self::ASK, self::FILE, self::SITE ),
		'reformatted' => array( 'auto', 'keep', 'import' ),
	);

	/** The side that wins where a cell was edited in the file and on the site. */
	public string $conflicts;

	private string $stamps;

	private string $reformatted;

	private function __construct() {}

	public static function from( Input $input ): self {
		$settings              = new self();
		$settings->stamps      = $input->one_of( 'stamps', self::VALUES['stamps'] );
		$settings->conflicts   = $input->one_of( 'conflicts', self::VALUES['conflicts'] );
		$settings->reformatted = $input->one_of( 'reformatted', self::VALUES['reformatted'] );

		return $settings;
	}

	public function uses_stamps(): bool {
		return 'use' === $this->stamps;
	}

	/**
	 * Whether a row's cells that a spreadsheet has only reformatted keep the site's value.
	 */
	public function keeps_reformatted( Row_Review $row ): bool {
		return 'auto' === $this->reformatted ? '' !== $row->stamp : 'keep' === $this->reformatted;
	}

	/**
	 * Those that are not at their default. WP-CLI knows a job to continue by a digest of its settings, which must stay
	 * the same for the jobs of earlier releases.
	 *
	 * @return array<string, string>
	 */
	public function chosen(): array {
		$chosen = array(
			'stamps'      => $this->stamps,
			'conflicts'   => $this->conflicts,
			'reformatted' => $this->reformatted,
		);

		return array_diff_assoc( $chosen, array_map( static fn( array $values ): string => $values[0], self::VALUES ) );
	}
}
