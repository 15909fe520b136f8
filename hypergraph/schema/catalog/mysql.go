package catalog

import (
	"cmp"
	"database/sql"
	"errors"
	"fmt"
	"net"
	"os"
	"os/user"
	"strconv"
	"strings"
	"time"

	"github.com/go-sql-driver/mysql"
)

var mySQL = dialect{
	open: openMySQL, ignoresCase: true,
	columns: `
SELECT '', c.TABLE_NAME, c.COLUMN_NAME, '', ''
FROM information_schema.COLUMNS c
WHERE c.TABLE_SCHEMA = DATABASE() AND CAST(c.TABLE_NAME AS BINARY) NOT IN (
	SELECT CAST(TABLE_NAME AS BINARY) FROM information_schema.TABLES
	WHERE TABLE_SCHEMA = DATABASE() AND TABLE_TYPE NOT IN ('BASE TABLE', 'SYSTEM VERSIONED'))
ORDER BY c.TABLE_NAME, c.ORDINAL_POSITION`,
	keys: `
SELECT '', TABLE_NAME, CONSTRAINT_NAME, COLUMN_NAME,
	IF(REFERENCED_TABLE_SCHEMA = TABLE_SCHEMA, '', REFERENCED_TABLE_SCHEMA), REFERENCED_TABLE_NAME, REFERENCED_COLUMN_NAME
FROM information_schema.KEY_COLUMN_USAGE
WHERE TABLE_SCHEMA = DATABASE() AND REFERENCED_TABLE_NAME IS NOT NULL
ORDER BY CAST(TABLE_NAME AS BINARY), CONSTRAINT_NAME, ORDINAL_POSITION`,
}

func openMySQL(url string) (*sql.DB, time.Duration, error) {
	u, err := parse(url)
	if err != nil {
		return nil, 0, err
	}
	config := mysql.NewConfig()
	config.Logger, config.TLSConfig, config.Timeout = &mysql.NopLogger{}, "preferred", connectTimeout
	config.Net, config.Addr = "tcp", net.JoinHostPort(cmp.Or(u.Hostname(), "localhost"), cmp.Or(u.Port(), "3306"))
	password, _ := u.User.Password()
	config.User, config.Passwd = u.User.Username(), cmp.Or(password, os.Getenv("MYSQL_PWD"))
	config.DBName = strings.TrimPrefix(u.Path, "/")
	if config.DBName == "" {
		return nil, 0, errors.New("the URL names no database")
	}
	for key, values := range u.Query() {
		switch value := values[0]; key {
		case "user":
			config.User = value
		case "password":
			config.Passwd = value
		case "socket":
			config.Net, config.Addr = "unix", value
		case "tls":
			config.TLSConfig = value
		case "connect_timeout":
			seconds, err := strconv.Atoi(value)
			config.Timeout = time.Duration(seconds) * time.Second
			if err != nil || seconds <= 0 {
				return nil, 0, errors.New("connect_timeout is a number of seconds")
			}
		default:
			return nil, 0, fmt.Errorf("the parameter %q is not one of user, password, socket, tls and connect_timeout",
				key)
		}
	}
	if current, err := user.Current(); config.User == "" && err == nil {
		config.User = current.Username
	}
	connector, err := mysql.NewConnector(config)
	if err != nil {
		return nil, 0, err
	}
	return sql.OpenDB(connector), config.Timeout, nil
}
