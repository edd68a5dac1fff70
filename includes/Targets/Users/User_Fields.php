<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Users;

use Rowferry\Api\Field;
use Rowferry\Records\Source_Ids;

/**
 * The fields of a user, named as `wp_insert_user()` names them.
 *
 * @internal
 */
final class User_Fields {

	/** The fields that are columns of the users table. */
	public const COLUMNS = array( 'user_login', 'user_email', 'display_name', 'user_url', 'user_nicename', 'user_registered', 'user_pass' );

	/** The fields that core keeps as meta under the same name. */
	public const PROFILE = array( 'first_name', 'last_name', 'nickname', 'description', 'locale' );

	/** The fields that belong to this site, where the others belong to the account. */
	public const OF_SITE = array( 'roles', Source_Ids::FIELD );

	private const ALIASES = array(
		'ID'              => 'user_id',
		'user_login'      => 'username, login, login name, Benutzername, Anmeldename, identifiant, nom d\'utilisateur, usuario, '
			. 'nombre de usuario, nome de usuário, nome de utilizador, ユーザー名',
		'user_email'      => 'email, email address, mail, E-Mail-Adresse, courriel, adresse e-mail, adresse de messagerie, correo, '
			. 'correo electrónico, endereço de e-mail, メール, メールアドレス',
		'first_name'      => 'given name, forename, user_firstname, Vorname, prénom, nombre de pila, primeiro nome, nome próprio, 名',
		'last_name'       => 'surname, family name, user_lastname, Nachname, Familienname, nom de famille, apellido, apellidos, '
			. 'sobrenome, apelido, 姓',
		'display_name'    => 'name, full name, Anzeigename, öffentlicher Name, nom, nom complet, nom affiché, nombre, nombre completo, '
			. 'nome, nome completo, 名前, 氏名, 表示名',
		'nickname'        => 'Spitzname, pseudo, pseudonyme, alias, apodo, alcunha, ニックネーム',
		'roles'           => 'role, user role, user roles, Rolle, Rollen, Benutzerrolle, rol, perfil, função, funções, papel, 権限, 権限グループ',
		'user_url'        => 'website, url, homepage, Webseite, site web, web, sitio web, site, サイト, ウェブサイト',
		'description'     => 'bio, biography, biographical info, user_description, Biografie, Beschreibung, biographie, biografía, '
			. 'descripción, descrição, プロフィール情報, 自己紹介',
		'locale'          => 'user_locale',
		'user_nicename'   => 'nicename, user slug',
		'user_registered' => 'registered, registered date, registration date, date registered, member since, join date, date joined, '
			. 'Registrierungsdatum, Eintrittsdatum, Beitrittsdatum, Mitglied seit, date d\'inscription, fecha de registro, '
			. 'data de registro, 登録日',
		'user_pass_plain' => 'password, plain password, user password, Passwort, Kennwort, mot de passe, contraseña, senha, '
			. 'palavra-passe, パスワード',
		'user_pass'       => 'password hash, hashed password',
	);

	/**
	 * @param list<Field> $of_stores Those of Rowferry's stores.
	 * @return list<Field>
	 */
	public static function all( array $of_stores ): array {
		// phpcs:disable WordPress.Arrays.ArrayDeclarationSpacing.AssociativeArrayFound -- A line per field reads as a table.
		$login    = array( 'key' => true, 'max_length' => 60, 'when_new' => __( 'Made from the email address', 'rowferry' ) );
		$joined   = array( 'when_new' => __( 'The time of the import', 'rowferry' ) );
		$email    = array( 'key' => true, 'required' => true, 'max_length' => 100 );
		$password = array( 'secret' => true, 'export_capability' => 'do_not_allow', 'max_bytes' => 2048 );
		$hash     = array( 'secret' => true, 'export_capability' => 'manage_options', 'max_length' => 255 );

		$fields = array(
			new Field( 'ID', __( 'ID on this site', 'rowferry' ), Field::INTEGER, array( 'key' => true, 'read_only' => true ) ),
			new Field( 'user_login', __( 'Username', 'rowferry' ), Field::TEXT, $login ),
			new Field( 'user_email', __( 'Email', 'rowferry' ), Field::EMAIL, $email ),
			new Field( 'first_name', __( 'First name', 'rowferry' ) ),
			new Field( 'last_name', __( 'Last name', 'rowferry' ) ),
			new Field( 'display_name', __( 'Display name', 'rowferry' ), Field::TEXT, array( 'max_length' => 250 ) ),
			new Field( 'nickname', __( 'Nickname', 'rowferry' ) ),
			new Field( 'roles', __( 'Roles', 'rowferry' ), Field::NAMES ),
			new Field( 'user_url', __( 'Website', 'rowferry' ), Field::TEXT, array( 'max_length' => 100 ) ),
			new Field( 'description', __( 'Biography', 'rowferry' ) ),
			new Field( 'locale', __( 'Language code', 'rowferry' ) ),
			new Field( 'user_nicename', __( 'Author slug', 'rowferry' ), Field::TEXT, array( 'key' => true, 'max_length' => 50 ) ),
			new Field( 'user_registered', __( 'Registered (UTC)', 'rowferry' ), Field::DATE, $joined ),
			...$of_stores,
			new Field( 'user_pass_plain', __( 'Password', 'rowferry' ), Field::TEXT, $password ),
			new Field( 'user_pass', __( 'Password hash', 'rowferry' ), Field::TEXT, $hash ),
		);
		// phpcs:enable
		foreach ( $fields as $field ) {
			$field->aliases = isset( self::ALIASES[ $field->name ] ) ? explode( ', ', self::ALIASES[ $field->name ] ) : $field->aliases;
		}

		return $fields;
	}
}
