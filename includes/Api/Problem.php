<?php

declare( strict_types = 1 );

namespace Rowferry\Api;

use JsonSerializable;
use Rowferry\Runtime\Input;
use Rowferry\Runtime\Text;

/**
 * Something to say about a row.
 *
 * An error keeps its row out. A warning says what will happen to a row that goes in, or why it is skipped.
 *
 * @since 0.1.0
 */
final class Problem implements JsonSerializable {

	public const ERROR   = 'error';
	public const WARNING = 'warning';

	/**
	 * The column of reasons in a file of failed rows. Never translated, so that an import knows to leave it out.
	 *
	 * @internal
	 */
	public const HEADER = 'rowferry_problem';

	/**
	 * The code of a row that the user's filter skips.
	 *
	 * @internal
	 */
	public const FILTERED_OUT = 'filtered_out';

	public string $severity;

	/** Stable, and the same for every row with this cause. */
	public string $code;

	/** Empty when it concerns the whole row. */
	public string $field;

	/** Plain text that names the value and the way out. */
	public string $message;

	/** Empty unless the site does not know a value. It is for a review alone, and so is neither serialised nor journalled. */
	private string $unknown = '';

	private function __construct( string $severity, string $code, string $field, string $message ) {
		$this->severity = $severity;
		$this->code     = $code;
		$this->field    = $field;
		$this->message  = $message;
	}

	public static function error( string $code, string $field, string $message ): self {
		return new self( self::ERROR, $code, $field, $message );
	}

	public static function warning( string $code, string $field, string $message ): self {
		return new self( self::WARNING, $code, $field, $message );
	}

	/**
	 * Notes the value that the site does not know. A text too long to be a name is left out.
	 *
	 * @internal
	 */
	public function about_unknown( string $value ): self {
		$this->unknown = Text::brief( $value, 300 ) === $value ? $value : '';

		return $this;
	}

	/** @internal */
	public function unknown_value(): string {
		return $this->unknown;
	}

	/**
	 * A row's cell in the column of reasons.
	 *
	 * @internal
	 *
	 * @param list<self>            $problems The row's.
	 * @param array<string, string> $headers  The file's, by field.
	 */
	public static function reason( array $problems, array $headers ): string {
		$reasons = array();
		foreach ( $problems as $problem ) {
			if ( self::ERROR === $problem->severity ) {
				$header    = $headers[ $problem->field ] ?? null;
				$reasons[] = null === $header ? $problem->message : "{$header}: {$problem->message}";
			}
		}

		return implode( ' ', $reasons );
	}

	/**
	 * Reads a problem from the journal, or one that the browser found.
	 */
	public static function from( Input $input ): self {
		return new self(
			$input->one_of( 'severity', array( self::ERROR, self::WARNING ) ),
			sanitize_key( Text::brief( $input->text( 'code' ) ) ),
			Text::brief( $input->text( 'field', '' ), 300 ),
			Text::brief( $input->text( 'message' ), 1000 )
		);
	}

	/** @return array<string, mixed> */
	public function jsonSerialize(): array {
		return array_diff_key( get_object_vars( $this ), array( 'unknown' => true ) );
	}
}
