<?php

declare( strict_types = 1 );

namespace Rowferry\Summary;

use JsonSerializable;

/**
 * One sentence of a summary. The page and both commands show its text as it is.
 *
 * @internal
 */
final class Sentence implements JsonSerializable {

	/** The effect by which the review finds this sentence's rows. A sentence about the whole file has one that no row has. */
	public string $effect;

	/** 0 for a sentence about the whole file. */
	public int $rows;

	/** Plain text. */
	public string $text;

	/** The field that the sentence is about, or an empty string. */
	public string $field;

	/** Whether the user has to tick it on the page before the import. */
	public bool $grave = false;

	/** @var array<string, string> The settings that the user may have meant instead, by their names in the REST API. */
	public array $remedy = array();

	public function __construct( string $effect, int $rows, string $text, string $field = '' ) {
		$this->effect = $effect;
		$this->rows   = $rows;
		$this->text   = $text;
		$this->field  = $field;
	}

	/**
	 * The first word of its effect.
	 */
	public function code(): string {
		return explode( ' ', $this->effect )[0];
	}

	public function grave( bool $is_grave = true ): self {
		$this->grave = $is_grave;

		return $this;
	}

	/** @param array<string, string> $settings Each is also a flag of both commands. */
	public function remedy( array $settings ): self {
		$this->remedy = $settings;

		return $this;
	}

	/**
	 * The remedy as it is typed in a shell, such as `--blanks=clear`.
	 */
	public function flags(): string {
		$flags = array();
		foreach ( $this->remedy as $name => $value ) {
			$flags[] = self::flag( $name, $value );
		}

		return implode( ' ', $flags );
	}

	/**
	 * One flag, quoted so that a shell expands nothing in it.
	 */
	public static function flag( string $name, string $value ): string {
		$is_plain = 1 === preg_match( '/^[\w:.-]+$/D', $value );

		return "--{$name}=" . ( $is_plain ? $value : "'" . str_replace( "'", "'\\''", $value ) . "'" );
	}

	/**
	 * The sentence as a command prints it.
	 */
	public function line(): string {
		$line = array() === $this->remedy ? $this->text : "{$this->text} ({$this->flags()})";

		/* translators: %s: A sentence about something grave that an import does. */
		return $this->grave ? sprintf( __( 'Take care: %s', 'rowferry' ), $line ) : $line;
	}

	/**
	 * The sentence as a command's JSON has it.
	 *
	 * @return array{code: string, text: string, rows: int, grave: bool, flags: string}
	 */
	public function for_report(): array {
		return array(
			'code'  => $this->code(),
			'text'  => $this->text,
			'rows'  => $this->rows,
			'grave' => $this->grave,
			'flags' => $this->flags(),
		);
	}

	/** @return array<string, mixed> */
	public function jsonSerialize(): array {
		return $this->for_report() + array(
			'line'   => $this->line(),
			'effect' => $this->effect,
			'field'  => $this->field,
			'remedy' => array() === $this->remedy ? null : $this->remedy,
		);
	}
}
