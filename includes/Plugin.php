<?php

declare( strict_types = 1 );

namespace Rowferry;

use Rowferry\Admin\Admin_Links;
use Rowferry\Admin\Assets;
use Rowferry\Admin\Lists;
use Rowferry\Admin\Tools_Pages;
use Rowferry\Background\Expiry;
use Rowferry\Background\Export_Work;
use Rowferry\Background\Import_Work;
use Rowferry\Background\Queue;
use Rowferry\Background\Task_Download;
use Rowferry\Background\Task_Notices;
use Rowferry\Background\Tasks;
use Rowferry\Background\Wake_Handler;
use Rowferry\Background\Worker;
use Rowferry\Cli\Export_Command;
use Rowferry\Cli\Import_Command;
use Rowferry\Cli\Jobs_Command;
use Rowferry\Cli\Shell;
use Rowferry\Cli\Undo_Command;
use Rowferry\Database\Primary_Server;
use Rowferry\Database\Schema;
use Rowferry\Export\Download;
use Rowferry\Export\Exporter;
use Rowferry\Health\Site_Health;
use Rowferry\Import\Importer;
use Rowferry\Import\Planner;
use Rowferry\Integrations\Integrations;
use Rowferry\Jobs\Jobs;
use Rowferry\Jobs\Retention;
use Rowferry\Media\Library;
use Rowferry\Privacy\Privacy_Tools;
use Rowferry\Records\Source_Ids;
use Rowferry\Rest\Export_Controller;
use Rowferry\Rest\History_Controller;
use Rowferry\Rest\Jobs_Controller;
use Rowferry\Rest\Plans_Controller;
use Rowferry\Rest\Remembered_Controller;
use Rowferry\Rest\Reservations_Controller;
use Rowferry\Rest\Route_Descriptions;
use Rowferry\Rest\Targets_Controller;
use Rowferry\Rest\Tasks_Controller;
use Rowferry\Rest\Templates_Controller;
use Rowferry\Rest\Undo_Controller;
use Rowferry\Targets\Comments\Comments;
use Rowferry\Targets\Meta\Meta_Entries;
use Rowferry\Targets\Posts\Posts;
use Rowferry\Targets\Tables\Custom_Tables;
use Rowferry\Targets\Targets;
use Rowferry\Targets\Terms\Terms;
use Rowferry\Targets\Users\New_Authors;
use Rowferry\Targets\Users\Users;
use Rowferry\Templates\Templates;
use Rowferry\Undo\Undo;
use WP_CLI;

/**
 * All the wiring.
 *
 * Builds the objects and hooks them in.
 *
 * @internal
 */
final class Plugin {

	public static function targets(): Targets {
		$users  = new Users();
		$owners = array(
			'post'    => new Posts( new New_Authors( $users ) ),
			'user'    => $users,
			'term'    => new Terms(),
			'comment' => new Comments(),
		);
		$others = array( new Meta_Entries( $owners ), new Custom_Tables() );

		return new Targets( ...array_values( $owners ), ...$others );
	}

	public static function boot( string $main_file ): void {
		$targets  = self::targets();
		$jobs     = new Jobs();
		$planner  = new Planner();
		$importer = new Importer( $jobs, $planner );
		$imports  = new Import_Work( $targets, $jobs, $importer );
		$exports  = new Export_Work( $targets );
		$assets   = new Assets( $main_file );
		$download = new Download( $targets, new Exporter() );

		Integrations::register();

		register_activation_hook( $main_file, array( Lifecycle::class, 'activate' ) );
		register_deactivation_hook( $main_file, array( Lifecycle::class, 'deactivate' ) );
		add_action( Queue::HOOK, array( Primary_Server::class, 'use_for_reads' ), PHP_INT_MIN, 0 );
		add_action( Retention::HOOK, array( Primary_Server::class, 'use_for_reads' ), PHP_INT_MIN, 0 );
		add_action( Queue::HOOK, array( new Worker( $imports, $exports ), 'step' ) );
		add_action( 'wp_loaded', array( Wake_Handler::class, 'handle' ), PHP_INT_MAX );
		add_action( Retention::HOOK, array( Expiry::class, 'purge' ) );
		add_action( 'rowferry_internal_job_stops', array( Tasks::class, 'cancel' ) );
		add_filter( 'wpmu_drop_tables', array( Schema::class, 'with_site_tables' ) );
		add_action( 'deleted_post', array( new Source_Ids( 'post' ), 'forget' ) );
		add_action( 'deleted_user', array( new Source_Ids( 'user' ), 'forget' ) );
		add_action( 'delete_term', array( new Source_Ids( 'term' ), 'forget' ) );
		add_action( 'deleted_comment', array( new Source_Ids( 'comment' ), 'forget' ) );
		add_action( 'delete_attachment', array( Library::sources(), 'forget' ) );

		( new Privacy_Tools( $targets ) )->register();

		add_action( 'admin_menu', array( new Tools_Pages( $assets ), 'register' ) );
		add_action( 'current_screen', array( new Lists( $targets, $assets, $download ), 'register' ) );
		add_action( 'admin_post_' . Download::ACTION, array( $download, 'handle' ) );
		add_action( 'admin_post_' . Task_Download::ACTION, array( new Task_Download(), 'handle' ) );
		add_action( 'admin_post_' . Task_Notices::DISMISS, array( Task_Notices::class, 'dismiss' ) );
		add_action( 'admin_init', array( new Admin_Links( $main_file ), 'register' ) );
		add_action( 'admin_notices', array( Task_Notices::class, 'show' ) );
		( new Site_Health( $main_file ) )->register();

		add_filter( 'rest_pre_dispatch', array( Route_Descriptions::class, 'prepare' ), 9, 3 );
		add_action( 'rest_api_init', array( new Targets_Controller( $targets ), 'register_routes' ) );
		add_action( 'rest_api_init', array( new Plans_Controller( $targets, $jobs, $planner ), 'register_routes' ) );
		add_action( 'rest_api_init', array( new Reservations_Controller( $targets ), 'register_routes' ) );
		add_action( 'rest_api_init', array( new Jobs_Controller( $targets, $jobs, $importer ), 'register_routes' ) );
		add_action( 'rest_api_init', array( new Tasks_Controller( $jobs, $imports, $exports ), 'register_routes' ) );
		add_action( 'rest_api_init', array( new Export_Controller( $targets ), 'register_routes' ) );
		add_action( 'rest_api_init', array( new Templates_Controller( new Templates( 'import' ) ), 'register_routes' ) );
		add_action( 'rest_api_init', array( new Templates_Controller( new Templates( 'export' ) ), 'register_routes' ) );
		add_action( 'rest_api_init', array( new History_Controller( $targets, $jobs ), 'register_routes' ) );
		add_action( 'rest_api_init', array( new Remembered_Controller( $jobs ), 'register_routes' ) );
		add_action( 'rest_api_init', array( new Undo_Controller( $targets, $jobs, new Undo( $jobs ) ), 'register_routes' ) );

		if ( defined( 'WP_CLI' ) && class_exists( WP_CLI::class ) ) {
			Shell::register(
				array(
					'export' => new Export_Command( $targets ),
					'import' => new Import_Command( $targets, $jobs, $planner ),
					'undo'   => new Undo_Command( $targets, $jobs, new Undo( $jobs ) ),
					'jobs'   => new Jobs_Command( $jobs ),
				)
			);
		}
	}
}
