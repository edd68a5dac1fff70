<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe;

use Rowferry\Api\Field;
use Rowferry\Api\Problem;
use Rowferry\Api\Refusal;
use Rowferry\Formats\Csv\Line;
use Rowferry\Recipe\Values\Choices;
use Rowferry\Recipe\Values\Dates;
use Rowferry\Recipe\Values\Lists;
use Rowferry\Recipe\Values\Numbers;
use Rowferry\Recipe\Values\Php_Array;
use Rowferry\Recipe\Values\Words;
use Rowferry\Runtime\Input;
use Rowferry\Runtime\Spaces;
use UnexpectedValueException;

/**
 * How one cell of a batch's row is made, as in `recipe/check-row.ts` and `recipe/convert-cell.ts`: replacements, the
 * default, the formula guard, rules, another tool's convention, and last the field's type.
 *
 * A cell that cannot be read stays as it is. The planner refuses it, unless the record holds just that text.
 *
 * @internal
 */
final class Step {

	/** Only the outline: which characters an address may hold is for the planner to say. */
	private const EMAIL = '/^[^\s@]++@[^\s@.]++(?:\.[^\s@.]++)++$/uD';

	private const NO_DATE = '/^0000-00-00(?: 00:00(?::00)?)?$/D';

	public Field $field;

	public string $header;

	public ?string $date_order;

	public ?string $decimal;

	public string $separator;

	/** What the cells are written in: `html`, `text` or `markdown`. */
	public ?string $content;

	/** Whether a template has `null` for the field's reading, which a survey that found none does not mean. */
	private bool $refuses_ambiguous;

	private ?Rules $rules;

	/** @var list<Input> Each with its `from`, `to` and `within`. */
	private array $replacements;

	private ?string $default;

	private ?string $convention;

	private bool $unescape;

	private Dates $dates;

	private Choices $choices;

	private function __construct() {}

	/**
	 * @param Input $column As a template has it.
	 * @throws Refusal When the server cannot check the column's pattern.
	 */
	public static function of( Field $field, string $header, Input $column, bool $unescape ): self {
		$optional = static fn( string $key ): ?string => $column->has( $key ) ? $column->text( $key ) : null;

		$step               = new self();
		$step->field        = $field;
		$step->header       = $header;
		$step->replacements = $column->groups( 'replacements' );
		$step->default      = $optional( 'default' );
		$step->unescape     = $unescape;
		$step->rules        = $column->has( 'rules' ) ? Rules::of( $column->group( 'rules' ), $header ) : null;
		$step->convention   = $optional( 'convention' );
		$step->date_order   = $optional( 'dateOrder' );
		$step->decimal      = $optional( 'decimal' );
		$step->separator    = $column->text( 'separator', '|' );
		$step->content      = $optional( 'content' );
		$step->dates        = new Dates( get_locale() );
		$step->choices      = new Choices( $field );

		$key                     = Field::DATE === $field->type ? 'dateOrder' : 'decimal';
		$step->refuses_ambiguous = array_key_exists( $key, $column->jsonSerialize() ) && ! $column->has( $key );

		return $step;
	}

	public function has_lists(): bool {
		return Field::NAMES === $this->field->type || Field::PATHS === $this->field->type;
	}

	public function has_numbers(): bool {
		$has_range = null !== $this->rules && $this->rules->has_range();

		return $has_range || Field::INTEGER === $this->field->type || Field::NUMBER === $this->field->type;
	}

	public function replace( string $cell ): string {
		foreach ( $this->replacements as $replacement ) {
			$from = $replacement->text( 'from' );
			if ( $replacement->flag( 'within' ) && '' !== $from ) {
				$cell = str_replace( $from, $replacement->text( 'to' ), $cell );
			} elseif ( Spaces::trim( $cell ) === Spaces::trim( $from ) ) {
				$cell = $replacement->text( 'to' );
			}
		}

		return $cell;
	}

	/**
	 * A cell as its field and any formula get it: with the column's default where it is blank.
	 */
	public function shape( string $cell ): string {
		return null !== $this->default && '' === Spaces::trim( $cell ) ? $this->default : $cell;
	}

	/**
	 * The step for what a formula has written, which is in our own format, whatever the file's numbers and lists look like.
	 *
	 * @param bool $has_point Whether it has a calculated number.
	 */
	public function for_own_format( bool $has_point ): self {
		$step            = clone $this;
		$step->separator = '|';
		if ( $has_point ) {
			$step->decimal           = '.';
			$step->refuses_ambiguous = false;
		}

		return $step;
	}

	/**
	 * Respells a cell in Rowferry's own format.
	 *
	 * @param list<Problem> $problems Gains the cell's error or warning.
	 * @return string|null Null after an error.
	 */
	public function read( string $cell, array &$problems ): ?string {
		$cell   = $this->shape( $this->replace( $cell ) );
		$plain  = $this->unescape ? Line::unguard( $cell ) : $cell;
		$breach = null === $this->rules ? null : $this->rules->breach( $plain, $this->decimal );
		if ( null !== $breach ) {
			$problems[] = Findings::problem( $this->field, $cell, ...$breach );

			return null;
		}

		try {
			$value = $this->convert( null === $this->convention ? $plain : Conventions::apply( $this->convention, $plain ) );
		} catch ( UnexpectedValueException $error ) {
			$problems[] = Findings::problem( $this->field, $cell, $error->getMessage(), (string) $this->date_order );

			return null;
		}
		if ( strlen( $cell ) < 30 && ! $this->field->secret && Numbers::looks_rounded( $cell ) ) {
			$problems[] = Findings::problem( $this->field, $cell, 'rounded' );
		}

		return $value;
	}

	/** @throws UnexpectedValueException With a problem's code, where the planner could not name the cause. */
	private function convert( string $cell ): string {
		$type = $this->field->type;
		if ( Field::META === $type && Php_Array::looks_serialised( $cell ) ) {
			return 'json:' . Php_Array::to_json( $cell );
		}
		if ( Field::TEXT === $type || Field::META === $type ) {
			return $cell;
		}

		$trimmed = Spaces::trim( $cell );
		if ( '' === $trimmed ) {
			return '';
		}
		if ( $this->refuses_ambiguous && $this->is_ambiguous( $trimmed ) ) {
			throw new UnexpectedValueException( 'ambiguous_cell' );
		}
		switch ( $type ) {
			case Field::INTEGER:
				return Numbers::read_integer( $trimmed, $this->decimal ) ?? $trimmed;
			case Field::NUMBER:
				return Numbers::read( $trimmed, $this->decimal ) ?? $trimmed;
			case Field::BOOLEAN:
				return Words::boolean( $trimmed ) ?? $trimmed;
			case Field::CHOICE:
				return $this->choices->read( $trimmed ) ?? $trimmed;
			case Field::NAMES:
			case Field::PATHS:
				return Lists::to_own( $cell, $this->separator );
			case Field::DATE:
				$date = 1 === preg_match( self::NO_DATE, $trimmed ) ? '' : $this->dates->read( $trimmed, $this->date_order );
				if ( null === $date ) {
					throw new UnexpectedValueException( 'invalid_date' );
				}

				return $date;
			default:
				if ( Field::EMAIL === $type && 1 !== preg_match( self::EMAIL, $trimmed ) ) {
					throw new UnexpectedValueException( 'invalid_email' );
				}

				return $trimmed;
		}
	}

	/** Whether a cell can be read only once an order or a decimal mark is given, as 5/3/2024 and 1.234. */
	private function is_ambiguous( string $cell ): bool {
		if ( Field::DATE === $this->field->type ) {
			return null === $this->dates->read( $cell, null ) && null !== $this->dates->read( $cell, 'dmy' );
		}

		return Field::NUMBER === $this->field->type && null === Numbers::read( $cell, null ) && null !== Numbers::read( $cell, '.' );
	}
}
